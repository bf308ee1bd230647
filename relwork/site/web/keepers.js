// Where the answers are kept: the browser's storage, or a learning system. What they mean is known only to Python.

/**
 * @typedef {Record<string, string | null>} Changes  null removes a key.
 * @typedef {Record<string, (...values: string[]) => unknown>} ScormApi
 */

/**
 * Uses the browser's storage, which may be full or forbidden.
 * @template T
 * @param {() => T} use
 */
export function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export class BrowserKeeper {
  /** @type {Changes} What the storage has not taken yet. */
  held = {};
  chapter = 0;

  /** @param {string} id  The course's. */
  constructor(id) {
    this.name = `site ${id}`;
    this.prefix = `relwork ${this.name} kept `;
    this.isFailing = !this.put("format", "1");
  }

  /** @param {string} key @param {string | null} value */
  put(key, value) {
    return attempt(() => {
      if (value === null) localStorage.removeItem(this.prefix + key);
      else localStorage.setItem(this.prefix + key, value);
      return true;
    });
  }

  read() {
    const own = (attempt(() => Object.entries(localStorage)) ?? []).filter(([key]) => key.startsWith(this.prefix));
    const all = {
      ...Object.fromEntries(own.map(([key, value]) => [key.slice(this.prefix.length), value])),
      ...this.held,
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null));
  }

  /** @param {Changes} changes */
  write(changes) {
    const waiting = Object.entries({ ...this.held, ...changes });
    this.held = Object.fromEntries(waiting.filter(([key, value]) => !this.put(key, value)));
    if (waiting.length) this.isFailing = Object.keys(this.held).length > 0;
  }

  /** Removes the answers, and what the screens keep of unfinished typing and of the place. */
  clear() {
    this.held = {};
    for (const storage of [attempt(() => localStorage), attempt(() => sessionStorage)])
      for (const key of Object.keys(storage ?? {}))
        if (key.startsWith(`relwork ${this.name} `)) storage?.removeItem(key);
  }
}

export class ScormKeeper {
  /** @type {Changes} What the system has not taken yet. */
  held = {};
  began = Date.now();

  /** The system's interface is in a window above this one, or above the one that opened it. @returns {ScormApi | undefined} */
  static find() {
    for (let each of [window, attempt(() => window.top?.opener), window.opener]) {
      for (; each; each = each.parent === each ? null : each.parent) {
        const api = /** @type {ScormApi | undefined} */ (attempt(() => each.API));
        if (api?.LMSInitialize) return api;
      }
    }
  }

  /** @param {ScormApi} api @param {string} id  The course's. @param {number} chapter */
  constructor(api, id, chapter) {
    /** @type {ScormApi} */
    this.api = api;
    this.chapter = chapter;
    this.call("LMSInitialize", "");
    const get = (/** @type {string} */ name) => String(attempt(() => api.LMSGetValue(`cmi.${name}`)) ?? "");
    this.kept = Object.fromEntries(["core.student_id", "core.student_name", "suspend_data"].map((n) => [n, get(n)]));
    this.name = `scorm ${id} ${this.kept["core.student_id"]}`;
    // A system need not keep what is changed in these modes, so a change, and only that, brings the warning.
    this.isReview = ["review", "browse"].includes(get("core.lesson_mode"));
    this.isFailing = false;
    const isNew = ["", "not attempted"].includes(get("core.lesson_status"));
    if (!this.isReview) this.write({ "core.exit": "suspend", ...(isNew && { "core.lesson_status": "incomplete" }) });
    addEventListener("online", () => this.write({}));
    addEventListener("pagehide", () => this.finish(), { once: true });
  }

  /** @param {string} method @param {string[]} values @returns {boolean} */
  call(method, ...values) {
    return String(attempt(() => this.api[method](...values))) === "true";
  }

  read() {
    return this.kept;
  }

  /** @param {Changes} changes */
  write(changes) {
    const waiting = Object.entries(Object.assign(this.held, changes));
    if (!waiting.length) return;
    const taken = waiting.map(([name, value]) => this.call("LMSSetValue", `cmi.${name}`, value ?? ""));
    this.isFailing = !this.call("LMSCommit", "") || taken.includes(false) || this.isReview;
    if (!this.isFailing) this.held = {};
  }

  finish() {
    const seconds = Math.round((Date.now() - this.began) / 1000);
    const time = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((n) => `${Math.floor(n)}`.padStart(2, "0"));
    this.write({ "core.session_time": time.join(":") });
    this.call("LMSFinish", "");
  }
}
