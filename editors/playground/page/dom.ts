export type Child = Node | string | false | undefined;

/** Builds an element. A string becomes text and never markup, whatever a program has put in it. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<Parent extends Element>(
  parent: Parent,
  ...children: readonly Child[]
): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** A message or a doc comment, in which `backticks` mark code. */
export function prose(text: string): Child[] {
  return text
    .split(/`([^`\n]+)`/)
    .map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

const NOTICE_MILLISECONDS = 6000;
let noticeTimer: ReturnType<typeof setTimeout> | undefined;

/** Says something briefly, at the foot of the window. */
export function notify(text: string): void {
  const notice = fill(byId("notice"), ...prose(text));
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), NOTICE_MILLISECONDS);
}
