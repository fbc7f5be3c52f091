// Fields that take files, by choice or by a drop anywhere within their frames.

/** The files directly in a dropped folder. Chrome lists it only by its handle when the page is opened from a disk. */
async function filesInFolder(item) {
  if (item.getAsFileSystemHandle) {
    const handles = await Array.fromAsync((await item.getAsFileSystemHandle()).values());
    return Promise.all(handles.filter((handle) => handle.kind === "file").map((handle) => handle.getFile()));
  }
  const [reader, entries] = [item.webkitGetAsEntry().createReader(), []];
  const readSome = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let some = await readSome(); some.length > 0; some = await readSome()) entries.push(...some);
  return Promise.all(entries.filter((entry) => entry.isFile).map((entry) => new Promise((resolve, reject) => entry.file(resolve, reject))));
}

/** The files dropped, and those in the folders dropped that `suits` takes. A folder that cannot be read gives none. */
async function droppedFiles(transfer, suits) {
  const suitable = (files) => files.filter((file) => suits(file.name)).sort((one, other) => one.name.localeCompare(other.name));
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => (item.webkitGetAsEntry()?.isDirectory ? filesInFolder(item).then(suitable, () => []) : item.getAsFile()));
  return (await Promise.all(found)).flat();
}

/** `accept` lists the endings of the names that are taken from a folder. */
async function takeDrop(event, { accept = [""], onFiles }) {
  event.preventDefault();
  event.stopPropagation();
  const suits = (name) => !name.startsWith(".") && accept.some((ending) => name.toLowerCase().endsWith(ending));
  const files = await droppedFiles(event.dataTransfer, suits);
  update({ isDragging: false, hasMissedDrop: files.length === 0 });
  if (files.length > 0) onFiles(files.map((file) => new ChosenFile(file)));
}

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");

function fileField(field, ...children) {
  const { id, label, help, accept, onFiles } = field;
  const onChange = ({ target }) => {
    const files = [...target.files].map((file) => new ChosenFile(file));
    // A browser tells of no change when the path that the input holds is chosen again.
    target.value = "";
    if (files.length > 0) onFiles(files);
  };
  return h("div", { id: `${id}-field`, key: id, class: "field takes-files", onDrop: (event) => carriesFiles(event) && takeDrop(event, field) },
    h("label", { class: "chooser" },
      h("span", {}, h("b", {}, say(label)), help && h("span", { class: "note" }, say(help))),
      h("input", { id, type: "file", multiple: true, accept: accept?.join(), onChange }),
      h("span", { class: "button", "aria-hidden": true }, say(WORDS.browse))),
    ...children);
}

/** The name of a file in one of a review's lists, and the button that takes it out. */
function chosenFile(review, list, file) {
  const remove = () => {
    document.querySelector(`[data-file="${file.id}"]`).closest(".field").querySelector("input").focus();
    updateReview(review, (now) => ({ [list]: now[list].filter((other) => other !== file) }));
  };
  const name = `${say(WORDS.remove)} ${file.name}`;
  return h("div", { class: "row chosen", key: file.id, "data-file": file.id }, h("span", {}, file.name), button(say(WORDS.remove), remove, { "aria-label": name }));
}

/** Adds files to a list. Each takes the place of an earlier one of its name. */
const addingTo = (review, list) => (files) =>
  updateReview(review, (now) => ({ [list]: [...now[list].filter((old) => files.every((file) => file.name !== old.name)), ...files] }));

const replacing = (review, list) => (files) => updateReview(review, () => ({ [list]: files }));
