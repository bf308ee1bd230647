// What surrounds a page: the bar, the contents, the notices and the theme.
import { attempt } from "./keepers.js";
import { paragraph } from "./screens.js";

/**
 * @typedef {{title: string, html: string, screens: Record<string, import("./python.js").Cell>}} Page
 * @typedef {{number: number, title: string, file: string}} Chapter
 * @typedef {{title: string, chapters: Chapter[], start: Page, words: Record<string, string>}} Edition
 */

/** @param {string} selector */
export const the = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {string} text @param {string} href */
export const link = (text, href) => Object.assign(document.createElement("a"), { textContent: text, href });

/** A heading's name in an address, as Jupyter writes it. @param {Element} heading */
export const sectionName = (heading) => (heading.textContent ?? "").trim().replaceAll(" ", "-");

/** @param {string} tag @param {(Node | string)[]} children */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {string} text @param {string} action */
export function actionButton(text, action) {
  const button = Object.assign(element("button", text), { type: "button" });
  button.dataset.action = action;
  return button;
}

/**
 * @param {Edition} edition
 * @param {string} language
 * @param {Chapter | undefined} current
 * @param {boolean} hasStart  A package in a learning system has no start page.
 */
export function showFrame({ title, chapters, words }, language, current, hasStart) {
  document.documentElement.lang = language;
  document.title = current ? `${current.title} · ${title}` : title;
  the("#name").textContent = title;
  for (const each of document.querySelectorAll("[data-text]"))
    each.textContent = words[each.getAttribute("data-text") ?? ""];
  for (const each of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-label]"))) {
    each.setAttribute("aria-label", words[each.dataset.label ?? ""]);
    if (each.matches("button")) each.title = words[each.dataset.label ?? ""];
  }
  const [other, name] = language === "ru" ? ["en", "English"] : ["ru", "Русский"];
  Object.assign(the("[data-action=language]"), { textContent: other.toUpperCase(), lang: other, title: name });
  const items = chapters.map((chapter) => {
    const own = link(chapter.title, `#chapter=${chapter.number}`);
    if (chapter !== current) return element("li", own);
    own.setAttribute("aria-current", "page");
    const sections = [...document.querySelectorAll("main h2")].map((heading) => {
      const address = `#chapter=${chapter.number}&section=${encodeURIComponent(sectionName(heading))}`;
      return element("li", link(heading.textContent ?? "", address));
    });
    return element("li", own, ...(sections.length ? [element("ul", ...sections)] : []));
  });
  const pages = hasStart ? [link(words.start, "#start"), link(words.answers, "#answers")] : [];
  the("nav ul").replaceChildren(...pages.map((each) => element("li", element("b", each))), ...items);
  the("header").hidden = the("nav").hidden = false;
  const shown = document.querySelector("nav [aria-current]")?.parentElement;
  if (shown) the("nav").scrollTop = shown.offsetTop - (the("nav").clientHeight - shown.offsetHeight) / 2;
}

/** On a narrow screen the contents slide over the page. @param {boolean} isOpen */
export function showContents(isOpen) {
  document.body.classList.toggle("contents", isOpen);
  the("[data-action=contents]").setAttribute("aria-expanded", String(isOpen));
}

/**
 * A sentence that stays in sight until it is closed. An empty one takes away the last of its kind.
 * @param {string} kind
 * @param {string} text
 * @param {HTMLElement[]} [buttons]
 */
export function notify(kind, text, buttons = []) {
  document.querySelector(`#notices [data-kind=${kind}]`)?.remove();
  if (!text) return;
  const close = actionButton("✕", "dismiss");
  close.setAttribute("aria-label", the("#notices").dataset.close ?? "");
  const notice = element("div", paragraph(text, ""), ...buttons, close);
  notice.dataset.kind = kind;
  the("#notices").append(notice);
}

/** With no argument, as it was chosen before, else as the system has it. @param {boolean} [isDark] */
export function setTheme(isDark) {
  if (isDark !== undefined) attempt(() => localStorage.setItem("relwork theme", isDark ? "dark" : "light"));
  const chosen = attempt(() => localStorage.getItem("relwork theme"));
  const dark = isDark ?? (chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches);
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  the("[data-action=theme]").setAttribute("aria-pressed", String(dark));
}

/** What scrolls sideways must be within the keyboard's reach. */
export function markScrolling() {
  const boxes = [...document.querySelectorAll("main :is(.wide, .output, .cell)")];
  const overflows = (/** @type {Element} */ box) => box.matches(".long") || box.scrollWidth > box.clientWidth + 1;
  const wide = new Set(boxes.filter((each) => overflows(each) && !each.querySelector(".screen")));
  for (const each of boxes)
    if (wide.has(each)) each.setAttribute("tabindex", "0");
    else each.removeAttribute("tabindex");
}
