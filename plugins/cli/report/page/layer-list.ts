import { groupBy } from '../../../../src/util/collections.js';
import { counted } from '../../../../src/util/wording.js';
import type { ReportLayer } from '../data.js';
import { byId, element } from './dom.js';

/** A list that is longer than this starts closed. */
const OPEN_ROWS = 12;

export function addSwitch(label: string, onSwitch: (isOn: boolean) => void): void {
  const input = element('input', { type: 'checkbox', checked: true, onchange: () => onSwitch(input.checked) });
  byId('layers').append(element('label', {}, input, ` ${label}`));
}

/** Lists the files by folder, and keeps the indexes of those that are off in `hidden`. A folder is filled when opened. */
export function listLayers(layers: readonly ReportLayer[], hidden: Set<number>, onChange: () => void): void {
  const paths = layers.map(({ name }) => name.split('/'));
  const switches = new Map<HTMLInputElement, number[]>();

  function refresh(input: HTMLInputElement, members: number[]): void {
    input.checked = members.every((i) => !hidden.has(i));
    input.indeterminate = !input.checked && members.some((i) => !hidden.has(i));
  }

  function switchFor(members: number[], ariaLabel: string): HTMLInputElement {
    const input = element('input', { type: 'checkbox', ariaLabel });
    input.onchange = () => {
      for (const i of members) hidden[input.checked ? 'delete' : 'add'](i);
      switches.forEach((layers, other) => refresh(other, layers));
      onChange();
    };
    switches.set(input, members);
    refresh(input, members);
    return input;
  }

  function leftOut(members: number[]): string {
    const omitted = members.reduce((sum, i) => sum + layers[i].omitted, 0);
    return omitted > 0 ? ` (${counted(omitted, 'feature')} left out for size)` : '';
  }

  function file(i: number, depth: number): HTMLElement {
    const name = paths[i].slice(depth).join('/');
    return element('label', {}, switchFor([i], name), ` ${name}${leftOut([i])}`);
  }

  function folder(name: string, members: number[], depth: number): HTMLElement {
    const entries = [
      ...groupBy(members, (i) =>
        paths[i]
          .slice(depth, depth + 2)
          .fill('', 1)
          .join('/'),
      ),
    ].sort(
      ([a], [b]) => Number(b.endsWith('/')) - Number(a.endsWith('/')) || a.localeCompare(b, 'en', { numeric: true }),
    );
    const size = element('small', {}, ` ${counted(members.length, 'file')}${leftOut(members)}`);
    const details = element('details', {}, element('summary', {}, switchFor(members, name), ` ${name}`, size));
    const fill = (): void => {
      if (details.childElementCount > 1) return;
      for (const [key, layers] of entries) {
        if (layers.length > 1 && key.endsWith('/')) details.append(folder(key, layers, depth + 1));
        else details.append(...layers.map((i) => file(i, depth)));
      }
    };
    details.ontoggle = fill;
    details.open = depth === 0 && entries.length <= OPEN_ROWS;
    if (details.open) fill();
    return details;
  }

  if (layers.length === 1) byId('layers').append(file(0, 0));
  else if (layers.length > 1) byId('layers').append(folder('Data', [...layers.keys()], 0));
}
