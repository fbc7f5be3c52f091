// The page's side of the worker: one task at a time, each within a time limit.

const SECONDS = 60;

/** A file as it was when the reader chose it. Choosing the same path again gives another. */
class ChosenFile {
  static #count = 0;
  id = ++ChosenFile.#count;

  constructor(file) {
    this.name = file.name;
    this.blob = file.arrayBuffer().then((bytes) => new Blob([bytes]), () => undefined);
  }

  toJSON() {
    return this.id;
  }
}

/** A task as it can be posted, with its files read. It rejects with the name of one that cannot be. */
async function withFilesRead(value) {
  if (value instanceof ChosenFile) return { ...value, blob: (await value.blob) ?? (await Promise.reject(value.name)) };
  if (Array.isArray(value)) return Promise.all(value.map(withFilesRead));
  return value instanceof Object ? Object.fromEntries(await withFilesRead(Object.entries(value))) : value;
}

class Core {
  #worker;
  #queue = Promise.resolve();
  /** Whether a PDF has been chosen, which a rehearsal would only delay. */
  #isWanted = false;

  constructor(onStage) {
    this.onStage = onStage;
  }

  /** Gives the task's answer, or `{ problems }`. */
  ask(task) {
    this.#isWanted ||= "pdf" in task;
    this.#queue = this.#queue.then(async () => {
      const started = this.#worker ? {} : await this.#start();
      if (started.problems || (task.is === "rehearse" && this.#isWanted)) return started;
      return withFilesRead(task).then((read) => this.#send(read), (name) => ({ problems: [filled(WORDS.unreadable, name)] }));
    });
    return this.#queue;
  }

  /** Settles once every task given so far has ended. */
  get idle() {
    return this.#queue.then(() => {});
  }

  #start() {
    try {
      const source = new Blob([document.getElementById("worker").textContent], { type: "text/javascript" });
      this.#worker = new Worker(URL.createObjectURL(source));
    } catch {
      return { problems: [WORDS.unsupported] };
    }
    return this.#send({ is: "start", base64: document.getElementById("core").textContent });
  }

  #send(task) {
    return new Promise((resolve) => {
      const end = (answer) => {
        clearTimeout(timer);
        resolve(answer);
      };
      const stop = (cause) => {
        this.#worker?.terminate();
        this.#worker = undefined;
        end({ problems: [WORDS[task.is === "start" ? "unsupported" : cause]] });
      };
      const startTimer = () => setTimeout(stop, SECONDS * 1000, "late");
      let timer = startTimer();
      if (!this.#worker) return stop("crashed");
      this.#worker.onerror = () => stop("crashed");
      this.#worker.onmessage = ({ data }) => {
        if (data.stopped) stop(data.stopped);
        else if (!data.stage) end(data.answer);
        else if (task.is !== "rehearse") this.onStage(data.stage);
        // A report may have to open many PDFs, and each has its own minute.
        if (data.stage !== "calculating") return;
        clearTimeout(timer);
        timer = startTimer();
      };
      this.#worker.postMessage(task);
    });
  }
}
