// What the user types reaches the page only through here, and so only as text.

export const byId = (id) => document.getElementById(id);

/** An element with these properties. Strings among its children become text. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Scrolls `box`, and not the page, until `part` shows. */
export function reveal(box, part) {
  const [outer, inner] = [box, part].map((it) => it.getBoundingClientRect());
  if (inner.top < outer.top + 24 || inner.bottom > outer.bottom) {
    box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
