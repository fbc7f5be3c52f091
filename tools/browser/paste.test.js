// The copies for SEI: accessible, and still the PDF's text after a paste into each CKEditor.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { assertAccessible, lastro, launch, visit } = require("./browser");

// Both keep a paragraph's class, as SEI's must. Version 4 has its usual filter on what is pasted.
const EDITORS = {
  "ckeditor4/ckeditor.js": () => new Promise((resolve) => {
    const settings = { allowedContent: true, versionCheck: false, removePlugins: "exportpdf,scayt,wsc" };
    window.editor = CKEDITOR.replace("text", { ...settings, on: { instanceReady: () => resolve(editor.focus()) } });
  }),
  "ckeditor5/dist/browser/ckeditor5.umd.js": async () => {
    const plugins = "Essentials Paragraph Bold Italic Subscript Superscript List Table Image Link HorizontalLine GeneralHtmlSupport";
    const settings = { licenseKey: "GPL", htmlSupport: { allow: [{ name: /^(p|span|table|td|th|img)$/, classes: true, styles: true }] } };
    window.editor = await CKEDITOR.ClassicEditor.create(document.getElementById("text"), { ...settings, plugins: plugins.split(" ").map((name) => CKEDITOR[name]) });
    editor.editing.view.focus();
  },
};

for (const name of ["nota", "consulta/1-comgas", "consulta/relatorio"]) {
  test(name, async (own) => {
    const [folder, copy, host, pasted] = [name, "sei.html", "editor.html", "colado.html"].map((file) => path.join(process.env.DEMOS, file));
    assert.equal(lastro("export", folder, copy).status, 0);
    const { browser, context } = await launch();
    own.after(() => browser.close());
    const source = await visit(context, copy);
    await assertAccessible(source);
    await source.keyboard.press("Control+a");
    await source.keyboard.press("Control+c");
    for (const [script, start] of Object.entries(EDITORS)) {
      fs.writeFileSync(host, `<meta charset="utf-8"><script src="${path.join(__dirname, "node_modules", script)}"></script><textarea id="text"></textarea>`);
      const page = await visit(context, host);
      await page.evaluate(start);
      await page.keyboard.press("Control+v");
      await page.waitForFunction(() => editor.getData().includes("SHA-256 do PDF"), null, { polling: 500 });
      fs.writeFileSync(pasted, await page.evaluate(() => editor.getData()));
      const { status, stdout } = lastro("verify", folder, "--copy", pasted);
      assert.equal(status, 0, stdout);
    }
  });
}
