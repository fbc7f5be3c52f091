// The copies for SEI: accessible, and still the PDF's text after a paste into each CKEditor.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { assertAccessible, lastro, launch, visit } = require("./browser");

// SEI allows classes by the model of document, and its stock Nota Técnica drops those of numbered paragraphs and of alignment.
// Version 4 keeps its filter on what is pasted, as in SEI 3, and allows none of those. Version 5 keeps no class at all.
const EDITORS = {
  "ckeditor4/ckeditor.js": () => new Promise((resolve) => {
    const classes = "Citacao,Item_Nivel1,Item_Nivel2,Item_Nivel3,Item_Nivel4";
    const extraAllowedContent = `p(${classes}); img[!src,alt,width,height]; sub sup`;
    const settings = { extraAllowedContent, pasteFilter: "semantic-content", versionCheck: false, removePlugins: "exportpdf,scayt,wsc" };
    window.editor = CKEDITOR.replace("text", { ...settings, on: { instanceReady: () => resolve(editor.focus()) } });
  }),
  "ckeditor5/dist/browser/ckeditor5.umd.js": async () => {
    const plugins = "Essentials Paragraph Bold Italic Subscript Superscript List Table Image Link HorizontalLine";
    const settings = { licenseKey: "GPL", plugins: plugins.split(" ").map((name) => CKEDITOR[name]) };
    window.editor = await CKEDITOR.ClassicEditor.create(document.getElementById("text"), settings);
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
