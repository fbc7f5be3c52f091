// node speed.js PDF REPEATS [--at-once]: the shortest time, in seconds, from choosing the PDF to its verdict, each in a
// new browser. With --at-once it is chosen as the page opens, before the page has loaded its core and rehearsed.

const { launch, visitVerifier } = require("./browser");

async function once(pdf) {
  const { browser, context } = await launch();
  const page = await visitVerifier(context);
  if (!process.argv.includes("--at-once")) await page.evaluate(() => core.idle);
  const seconds = page.evaluate(() => new Promise((resolve) => {
    let start;
    addEventListener("change", () => (start = performance.now()), true);
    const done = () => document.querySelector("[data-verdict=verified]") && resolve((performance.now() - start) / 1000);
    new MutationObserver(done).observe(document.body, { subtree: true, attributes: true });
  }));
  await page.setInputFiles("#pdf", pdf);
  return seconds.finally(() => browser.close());
}

(async () => {
  const times = [];
  while (times.length < Number(process.argv[3])) times.push(await once(process.argv[2]));
  console.log(Math.min(...times));
})();
