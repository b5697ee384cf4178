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

/** A row of radio buttons, of which the first is chosen. */
export function choice<Value extends string>(
  name: string,
  values: readonly Value[],
  onChange: (value: Value) => void,
): HTMLElement {
  const options = values.map((value, at) => {
    const input = Object.assign(element('input', ''), { type: 'radio', name, checked: at === 0 });
    input.addEventListener('change', () => onChange(value));
    return element('label', '', input, value);
  });
  const group = element('div', 'choice', element('span', 'caption', name), ...options);
  return Object.assign(group, { role: 'radiogroup', ariaLabel: name });
}
