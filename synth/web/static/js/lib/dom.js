// Making elements. Strings always become text nodes, so no caption, number or file name can become markup.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

/** h("a.button", {href, onclick}, "text", child, [more]); the attributes may be left out, and so is a falsy child. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
}

/** Calls `action` at a pause in typing, at a choice from a list, and at Enter. */
export function whenChanged(form, action, pause = 140) {
  let timer;
  const after = (delay) => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
  form.addEventListener("input", (event) => after(event.target.tagName === "SELECT" ? 0 : pause));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    after(0);
  });
}
