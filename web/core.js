// The page's side of the worker: one task at a time, each within a time limit.

const SECONDS = 60;

class Core {
  #worker;
  #queue = Promise.resolve();
  /** The last `open`, to repeat in a new worker. */
  #opened;
  /** Whether a PDF has been chosen, which a rehearsal would only delay. */
  #isWanted = false;

  constructor(onStage) {
    this.onStage = onStage;
  }

  /** Gives the task's answer, or `{ problems }`. */
  ask(...task) {
    this.#isWanted ||= task[0] === "open";
    this.#queue = this.#queue.then(async () => {
      const isNew = !this.#worker;
      const started = isNew ? await this.#start() : {};
      if (started.problems || task[0] === "wait") return started;
      if (task[0] === "rehearse") return this.#isWanted ? {} : this.#send(task);
      if (task[0] === "open") this.#opened = task;
      else if (isNew) await this.#send(this.#opened);
      return this.#send(task);
    });
    return this.#queue;
  }

  #start() {
    try {
      const source = new Blob([document.getElementById("worker").textContent], { type: "text/javascript" });
      this.#worker = new Worker(URL.createObjectURL(source));
    } catch {
      return { problems: [WORDS.unsupported] };
    }
    return this.#send(["start", document.getElementById("core").textContent]);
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
        end({ problems: [WORDS[task[0] === "start" ? "unsupported" : cause]] });
      };
      const timer = setTimeout(stop, SECONDS * 1000, "late");
      if (!this.#worker) return stop("crashed");
      this.#worker.onerror = () => stop("crashed");
      this.#worker.onmessage = ({ data }) => {
        if (data.stopped) stop(data.stopped);
        else if (!data.stage) end(data.answer);
        else if (task[0] !== "rehearse") this.onStage(data.stage);
      };
      this.#worker.postMessage(task);
    });
  }
}
