import { groupBy } from '../../../../src/util/collections.js';
import { counted, grouped } from '../../../../src/util/wording.js';
import type { ReportFinding } from '../data.js';
import { byId, element } from './dom.js';

const PAGE_ROWS = 100;
/** More warnings than this would hide the errors on the map. */
const FEW_WARNINGS = 20;
const ruleOf = ({ ruleId }: ReportFinding): string => ruleId ?? 'file';

/** The list of findings and its filters. Rows are made as they are scrolled to, and all of them for printing. */
export function showList(
  findings: readonly ReportFinding[],
  onFilter: (shown: Set<ReportFinding>) => void,
  onPick: (finding: ReportFinding) => void,
): void {
  const list = byId('findings');
  const select = byId<HTMLSelectElement>('rule');
  const ordered = findings.toSorted((a, b) => b.severity - a.severity);
  const warnings = findings.filter(({ severity }) => severity === 1).length;
  const warningSwitch = byId<HTMLInputElement>('warnings');
  warningSwitch.checked = warnings <= FEW_WARNINGS || warnings === findings.length;
  let shown: ReportFinding[] = [];

  function row(finding: ReportFinding): HTMLElement {
    const className = finding.severity === 2 ? 'error' : 'warning';
    const place = element('small', {}, finding.file + (finding.line === undefined ? '' : `:${finding.line}`));
    const button = element(
      'button',
      { className },
      element('b', {}, `${className} · ${ruleOf(finding)}`),
      finding.message,
      place,
    );
    button.onclick = () => {
      list.querySelector('[aria-current]')?.removeAttribute('aria-current');
      button.setAttribute('aria-current', 'true');
      onPick(finding);
    };
    return element('li', {}, button);
  }

  function grow(count: number): void {
    const from = list.childElementCount;
    for (const finding of shown.slice(from, from + count)) list.append(row(finding));
  }

  function filter(): void {
    const severities = [false, ...['warnings', 'errors'].map((id) => byId<HTMLInputElement>(id).checked)];
    shown = ordered.filter((finding) => severities[finding.severity] && [ruleOf(finding), ''].includes(select.value));
    byId('shown').textContent =
      findings.length === 0 ? 'No findings.' : `${grouped(shown.length)} of ${counted(findings.length, 'finding')}`;
    byId('off').textContent =
      warningSwitch.checked || warnings === 0
        ? ''
        : `Warnings are off. Tick Warnings to see ${grouped(warnings)} more.`;
    list.replaceChildren();
    list.scrollTop = 0;
    grow(PAGE_ROWS);
    onFilter(new Set(shown));
  }

  for (const [rule, ofRule] of groupBy(ordered, ruleOf))
    select.append(element('option', { value: rule }, `${rule} (${grouped(ofRule.length)})`));
  byId('filters').onchange = filter;
  list.onscroll = () => list.scrollTop + 3 * list.clientHeight > list.scrollHeight && grow(PAGE_ROWS);
  addEventListener('beforeprint', () => grow(Infinity));
  filter();
}
