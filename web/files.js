// Fields that take files, by choice or by a drop anywhere within their frames.

/** The files dropped, and those directly in the folders dropped that `suits` takes. */
async function droppedFiles(transfer, suits) {
  const inFolder = async (folder) => {
    const [reader, entries] = [folder.createReader(), []];
    const readSome = () => new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    for (let some = await readSome(); some.length > 0; some = await readSome()) entries.push(...some);
    const wanted = entries.filter((entry) => entry.isFile && suits(entry.name)).sort((one, other) => one.name.localeCompare(other.name));
    return Promise.all(wanted.map((entry) => new Promise((resolve) => entry.file(resolve, () => resolve([])))));
  };
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => (item.webkitGetAsEntry()?.isDirectory ? inFolder(item.webkitGetAsEntry()) : item.getAsFile()));
  return (await Promise.all(found)).flat(2);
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
