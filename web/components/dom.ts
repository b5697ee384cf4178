// Making elements. A string always becomes a text node, so nothing from the user is ever markup.

export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) if (child) made.append(child);
  return made;
}

export function svgElement(tag: string, attributes: Record<string, string>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

export function button(
  className: string,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = element('button', className, ...children);
  made.type = 'button';
  made.addEventListener('click', onClick);
  return made;
}

/** A toggle button. */
export function toggle(
  label: string,
  isOn: boolean,
  onChange: (isOn: boolean) => void,
): HTMLButtonElement {
  const flip = () => {
    const becomes = made.ariaPressed !== 'true';
    made.ariaPressed = `${becomes}`;
    onChange(becomes);
  };
  const made = button('toggle', flip, label);
  made.ariaPressed = `${isOn}`;
  return made;
}

export interface Choice<Value> {
  readonly element: HTMLElement;
  /** Does not count as a change. */
  set(value: Value): void;
}

/** A row of radio buttons, of which the first is chosen. */
export function choice<Value extends string>(
  name: string,
  values: readonly Value[],
  onChange: (value: Value) => void,
): Choice<Value> {
  const inputs = values.map((value, at) => {
    const input = Object.assign(element('input', ''), { type: 'radio', name, checked: at === 0 });
    input.addEventListener('change', () => onChange(value));
    return input;
  });
  const options = inputs.map((input, at) => element('label', '', input, values[at]));
  const segments = element('span', 'segments', ...options);
  const group = element('div', 'choice', element('span', 'caption', name), segments);
  return {
    element: Object.assign(group, { role: 'radiogroup', ariaLabel: name }),
    set(value) {
      inputs[values.indexOf(value)].checked = true;
    },
  };
}

/** A region that scrolls, which the keyboard must be able to reach. */
export function scrollable(region: HTMLElement, label: string): HTMLElement {
  region.role ??= region instanceof HTMLPreElement ? 'group' : null;
  return Object.assign(region, { tabIndex: 0, ariaLabel: label });
}

/** Opens a modal dialog, which is gone once it closes. */
export function openDialog(label: string, ...children: Child[]): void {
  const close = button('toggle close', () => dialog.close(), 'Close');
  const dialog = element('dialog', '', element('div', 'contents', close, ...children));
  dialog.ariaLabel = label;
  dialog.addEventListener('close', () => dialog.remove());
  // The contents fill the dialog, so a click on the dialog itself is one on the backdrop.
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  document.body.appendChild(dialog).showModal();
}

export const themes = ['auto', 'light', 'dark'] as const;
export type Theme = (typeof themes)[number];

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
}
