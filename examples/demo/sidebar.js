import { rules } from 'ringlint';

const MAX_LISTED = 200;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** `describe` gives a message's `name` and `text`, and the actions `show` and, if there is one, `repair`. */
export function showFindings(messages, describe) {
  const errors = messages.filter(({ severity }) => severity === 2);
  const counts = [
    [errors.length, 'error'],
    [messages.length - errors.length, 'warning'],
  ];
  document.getElementById('counts').textContent = counts
    .map(([count, noun]) => `${count} ${noun}${count === 1 ? '' : 's'}`)
    .join(', ');
  const rows = messages
    .toSorted((a, b) => b.severity - a.severity)
    .slice(0, MAX_LISTED)
    .map((message) => {
      const className = message.severity === 2 ? 'error' : 'warning';
      const { name, text, show, repair } = describe(message);
      const title = element('small', {}, [className, name, message.ruleId].filter(Boolean).join(' · '));
      const row = element('li', { className }, element('button', { className: 'show', onclick: show }, title, text));
      if (repair) row.append(element('button', { className: 'repair', onclick: repair }, 'Repair'));
      return row;
    });
  const note =
    messages.length === 0
      ? 'No faults. Try dragging a corner across an edge.'
      : `And ${messages.length - MAX_LISTED} more.`;
  if (messages.length === 0 || messages.length > MAX_LISTED) rows.push(element('li', { className: 'note' }, note));
  document.getElementById('findings').replaceChildren(...rows);
}

/** A checkbox for each rule that is on, or needs no options. It changes `severities`, and then calls `onChange`. */
export function showRules(severities, onChange) {
  const names = Object.keys(rules).filter(
    (name) => name in severities || !Object.values(rules[name].meta.schema ?? {}).some(({ required }) => required),
  );
  const rows = names.map((name) => {
    const whenOn = severities[name] ?? 'warn';
    const onchange = ({ target }) => {
      severities[name] = target.checked ? whenOn : 'off';
      onChange();
    };
    return element(
      'label',
      { title: rules[name].meta.description },
      element('input', { type: 'checkbox', checked: name in severities, onchange }),
      name,
    );
  });
  document.getElementById('rules').replaceChildren(...rows);
}
