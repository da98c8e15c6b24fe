// A worker that answers one request at a time, and is replaced if one takes too long or breaks it.

export class WatchedWorker {
  #url;
  #seconds;
  #worker = null;
  #last = Promise.resolve();
  /** Counts the workers that have been lost, with whatever they remembered. */
  losses = 0;

  constructor(url, seconds) {
    this.#url = url;
    this.#seconds = seconds;
  }

  /** The answer, or `{ failure }`. It is `null` if the request `isStale` when its turn comes, or after. */
  ask(request, isStale) {
    this.#last = this.#last.then(async () => {
      const answer = isStale() ? null : await this.#run(request);
      return isStale() ? null : answer;
    });
    return this.#last;
  }

  #run(request) {
    const worker = (this.#worker ??= new Worker(this.#url, { type: "module" }));
    return new Promise((resolve) => {
      const finish = (answer) => {
        clearTimeout(watchdog);
        if (answer.isBroken) {
          worker.terminate();
          this.#worker = null;
          this.losses += 1;
        }
        resolve(answer);
      };
      const stop = (failure) => finish({ failure, isBroken: true });
      const watchdog = setTimeout(stop, 1000 * this.#seconds, `stopped after ${this.#seconds} seconds`);
      worker.onmessage = ({ data }) => finish(data);
      worker.onerror = () => stop("a part of the page could not be loaded");
      worker.postMessage(request);
    });
  }
}
