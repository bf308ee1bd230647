// One page shows every chapter in both languages, so Python starts only once. The address says what is open.
import {
  actionButton,
  element,
  link,
  markScrolling,
  notify,
  sectionName,
  setTheme,
  showContents,
  showFrame,
  the,
} from "./frame.js";
import { attempt, BrowserKeeper, ScormKeeper } from "./keepers.js";
import { keepPosition, returnTo } from "./position.js";
import { load, Python } from "./python.js";
import { Screens } from "./screens.js";

/**
 * @typedef {import("./frame.js").Page} Page
 * @typedef {import("./frame.js").Chapter} Chapter
 * @type {{id: string, language: string, scorm: number, editions: Record<string, import("./frame.js").Edition>,
 *   worker: string, runtime: string, package: string}}
 */
const settings = JSON.parse(the("#settings").textContent ?? "");
const LARGEST_SHEET = 5e6;
const main = the("main");
const chooser = /** @type {HTMLInputElement} */ (the("input[type=file]"));
const api = settings.scorm ? ScormKeeper.find() : undefined;
const keeper = api ? new ScormKeeper(api, settings.id, settings.scorm) : new BrowserKeeper(settings.id);
const address = () => new URLSearchParams(location.hash.slice(1));
const known = (/** @type {string | null | undefined} */ code) =>
  code && Object.hasOwn(settings.editions, code) ? code : undefined;
let language = known(attempt(() => localStorage.getItem("relwork language"))) ?? settings.language;
const words = () => settings.editions[language].words;
/** @type {Screens | undefined} */
let screens;
let opened = "";
let turn = 0;
let isDownloaded = false;
let hasReaderMoved = false;
let scrolling = 0;
/** @type {(value?: unknown) => void} */
let textIsShown = () => {};
const textShown = new Promise((resolve) => (textIsShown = resolve));
const python = new Python(settings, keeper, textShown);

/** Lets the field that is being typed in hand its text over, which it does when it loses the focus. */
async function finishTyping() {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  await Promise.resolve();
}

/** Shows what the address names. @param {import("./position.js").Position | null} [position]  Of an earlier visit. */
async function follow(position) {
  const [asked, ticket] = [address(), ++turn];
  hasReaderMoved = false;
  clearTimeout(scrolling);
  language = known(asked.get("lang")) ?? language;
  const { chapters } = settings.editions[language];
  const problem = asked.get("problem")?.replace(",", ".");
  const number = problem?.split(".")[0] ?? asked.get("chapter");
  const named = chapters.find((each) => each.number === Number(number));
  const isStart = !api && (asked.has("start") || asked.has("answers") || !settings.scorm);
  const chapter = named ?? (isStart ? undefined : chapters[0]);
  const opening = problem ? { do: "open", problem, variant: asked.get("variant") || undefined } : { do: "look" };
  await show(chapter, ticket, opening);
  textIsShown();
  if (ticket !== turn) return;
  showContents(false);
  const homework = Object.keys(screens?.cells ?? {}).find((name) =>
    screens?.cells[name].problems?.includes(problem ?? ""),
  );
  const complaint = problem && !homework ? words().noProblem : number && !named ? words().noChapter : "";
  notify(
    "address",
    complaint.replace("{id}", () => (problem ?? number ?? "").slice(0, 20)),
  );
  const section = [...main.querySelectorAll("h2, h3, h4")].find((each) => sectionName(each) === asked.get("section"));
  const target = homework ? screens?.place(homework) : asked.has("answers") ? main.querySelector("#answers") : section;
  const arrive = () => (position ? returnTo(position) : target?.scrollIntoView());
  scrollTo(0, 0);
  arrive();
  const form = homework && (await screens?.made.get(homework));
  if (form && ticket === turn) await form.send(opening);
  await Promise.all(screens?.made.values() ?? []);
  if (ticket === turn && !hasReaderMoved) arrive(); // the forms have taken their room
}

/**
 * @param {Chapter | undefined} chapter  None is the start page.
 * @param {number} ticket
 * @param {import("./python.js").Action} opening  The form's first event.
 */
async function show(chapter, ticket, opening) {
  const [edition, name] = [settings.editions[language], `${language} ${chapter?.number}`];
  if (name === opened) return;
  /** @type {Page | undefined} */
  const page = chapter ? await load(chapter.file).catch(() => undefined) : edition.start;
  await finishTyping();
  if (ticket !== turn) return;
  the("#notices").dataset.close = edition.words.close;
  notify("file", page ? "" : edition.words.noFile);
  if (!page) return;
  screens?.close();
  opened = name;
  main.innerHTML = page.html;
  const cells = { ...page.screens };
  const homework = Object.keys(cells).find((each) => cells[each].problems?.length);
  const form = main.querySelector(`[data-screen="${homework}"]`);
  if (api && form) {
    form.insertAdjacentHTML("beforebegin", '<div class="screen" data-screen="score"></div>');
    cells.score = {};
  } else if (form) {
    const links = [link(words().signIn, "#start"), " · ", link(words().answers, "#answers")];
    form.after(Object.assign(element("p", ...links), { className: "aside onward" }));
  }
  if (chapter) main.append(neighbours(edition.chapters, chapter));
  the("[data-action=homework]").hidden = !form;
  showFrame(edition, language, chapter, !api);
  screens = new Screens(main, cells, python, language, edition.words, opening);
  screens.onView = (name, view) => name === homework && keepAddress(view);
  main.focus({ preventScroll: true });
  showTroubles();
  requestAnimationFrame(markScrolling);
}

/** @param {Chapter[]} chapters @param {Chapter} chapter */
function neighbours(chapters, chapter) {
  const links = [-1, 1].map((step) => {
    const other = chapters[chapters.indexOf(chapter) + step];
    return other ? link(step < 0 ? `← ${other.title}` : `${other.title} →`, `#chapter=${other.number}`) : element("i");
  });
  return Object.assign(element("p", ...links), { className: "neighbours" });
}

/** An address that names a problem follows the form, so a reload comes back to it. @param {import("./python.js").View} view */
function keepAddress({ place, parts }) {
  const asked = address();
  if (!asked.has("problem") || !place) return;
  asked.set("problem", String(place.problem));
  const variant = parts.find((part) => part.id === "variant")?.field?.text;
  if (variant) asked.set("variant", variant);
  attempt(() => history.replaceState(history.state, "", `#${asked}`));
}

function showTroubles() {
  notify("python", python.hasFailed ? words()[python.state] : "");
  notify("system", settings.scorm && !api ? words().noSystem : "");
  const failure = keeper.isFailing ? words()[api ? "notSaved" : "noStorage"] : "";
  notify("storage", failure, [actionButton(words().download, "save")]);
}

async function download() {
  await finishTyping();
  if (python.state === "starting") notify("sheet", words().starting);
  const reply = await python.ask({ language, screen: "sheet" });
  const isNameless = !api && [undefined, '""'].includes(keeper.read().name);
  const trouble = reply?.error ?? (reply ? "" : words()[python.state]);
  notify("sheet", trouble || (!reply?.sheet ? words().nothingYet : isNameless ? words().nameless : ""));
  if (!reply?.sheet) return;
  const bytes = Uint8Array.from(atob(reply.sheet), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "text/csv" }));
  Object.assign(link("", href), { download: "answers.csv" }).click();
  isDownloaded = true;
}

async function loadSheet() {
  const file = chooser.files?.[0];
  if (!file || api) return;
  notify("sheet", file.size > LARGEST_SHEET ? words().tooLarge.replace("{id}", () => file.name) : "");
  const bytes = file.size > LARGEST_SHEET ? undefined : new Uint8Array(await file.arrayBuffer());
  chooser.value = "";
  if (!bytes) return;
  if (!screens?.cells.keeping) {
    attempt(() => history.pushState(null, "", "#answers"));
    await follow();
  }
  const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  (await screens?.made.get("keeping"))?.send({ do: "load", name: file.name, content });
}

/** The page is loaded anew, so that nothing of the last student stays in Python either. */
async function clear() {
  await finishTyping();
  await python.queue;
  screens?.close();
  if (keeper instanceof BrowserKeeper) keeper.clear();
  attempt(() => history.replaceState(null, "", "#cleared"));
  location.reload();
}

/** The same cell stays at the top: both editions have the same ones. */
async function switchLanguage() {
  keepPosition();
  language = language === "ru" ? "en" : "ru";
  attempt(() => localStorage.setItem("relwork language", language));
  const asked = address();
  asked.delete("lang");
  asked.delete("section");
  attempt(() => history.replaceState(history.state, "", `#${asked}`));
  await follow(history.state);
}

/** @type {Record<string, (button: HTMLElement) => void>} */
const actions = {
  contents: () => showContents(!document.body.classList.contains("contents")),
  homework: () => main.querySelector(".onward, [data-screen=score]")?.parentElement?.scrollIntoView(),
  language: switchLanguage,
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
  download,
  save: download,
  load: () => chooser.click(),
  clear,
  dismiss: (button) => button.parentElement?.remove(),
};

document.addEventListener("click", (event) => {
  const target = /** @type {Element} */ (event.target);
  const button = /** @type {HTMLElement | null} */ (target.closest("button[data-action]"));
  if (button) return actions[button.dataset.action ?? ""]?.(button);
  if (target.closest("a")?.hash === location.hash && location.hash) follow();
  if (!target.closest("nav")) showContents(false);
  // On a phone a tap shows a picture at its full size, to be scrolled.
  target.closest(".rw-picture")?.closest(".cell")?.classList.toggle("enlarged");
});
addEventListener("keydown", (event) => event.key === "Escape" && showContents(false));
for (const move of ["wheel", "pointerdown", "keydown", "input"])
  addEventListener(move, () => (hasReaderMoved = true), { passive: true });
addEventListener("scroll", () => {
  clearTimeout(scrolling);
  if (hasReaderMoved) scrolling = setTimeout(keepPosition, 300);
});
addEventListener("hashchange", () => follow(history.state));
addEventListener("resize", markScrolling);
document.addEventListener("toggle", markScrolling, true);
document.fonts.addEventListener("loadingdone", markScrolling);
addEventListener("storage", ({ key }) => (!key || key.startsWith(`relwork ${keeper.name} kept`)) && screens?.refresh());
addEventListener("beforeunload", (event) => {
  if (!isDownloaded && Object.keys(keeper.held).some((key) => /^answer|^suspend/.test(key))) event.preventDefault();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => setTheme());
chooser.addEventListener("change", loadSheet);
python.addEventListener("state", () => {
  screens?.showFailure();
  showTroubles();
});
python.addEventListener("stored", (event) => {
  isDownloaded = false;
  screens?.refresh(/** @type {CustomEvent} */ (event).detail);
  showTroubles();
});
setTheme();
const isCleared = address().has("cleared");
if (isCleared) attempt(() => history.replaceState(null, "", "#start"));
history.scrollRestoration = "manual";
follow(history.state);
if (isCleared) textShown.then(() => notify("sheet", words().cleared));
