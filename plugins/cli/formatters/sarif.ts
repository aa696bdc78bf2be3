import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { identityOf } from '../../../src/engine/findings/identity.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { ensure } from '../../../src/util/collections.js';
import { counted } from '../../../src/util/wording.js';
import { VERSION } from '../info.js';
import { notify } from '../output.js';
import { itemWriter, portablePath } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';
import { describeRule, FILE_RULE } from './sarif-rules.js';

/** Code scanning refuses a file with more results, or one of over 10 MB once it is gzipped. */
const MAX_RESULTS = 25_000;
/** This much text of coordinates comes to about half of those 10 MB. */
const MAX_GEOMETRY_LENGTH = 12e6;

/** The errors go out as they come. The warnings wait, to take the room that is left. */
export default function sarif({ write, projectOf }: FormatContext): Formatter {
  const [writer, writeItem] = [new ResultWriter(), itemWriter(write)];
  const waiting: [filePath: string, Message][] = [];
  const paths: string[] = [];
  let [errors, warnings] = [0, 0];
  write('{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[');
  write('{"columnKind":"utf16CodeUnits","results":[');

  function end(): void {
    const keptErrors = Math.min(errors, MAX_RESULTS);
    const keptWarnings = Math.min(warnings, MAX_RESULTS - keptErrors);
    for (const warning of waiting.slice(0, keptWarnings)) writeItem(writer.write(...warning));
    const remarks = [
      errors + warnings > MAX_RESULTS &&
        `Code scanning takes ${counted(MAX_RESULTS, 'result')}, so the SARIF leaves out ${counted(errors - keptErrors, 'error')} and ${counted(warnings - keptWarnings, 'warning')}. --format json lists them all.`,
      writer.shapesLeftOut > 0 &&
        `Code scanning takes 10 MB, so the SARIF leaves out the geometry of ${counted(writer.shapesLeftOut, 'result')}.`,
    ].filter((remark) => remark !== false);
    const projects = [...new Set(paths.map(projectOf))];
    const rules = [...writer.rules.keys()].map((id) => describeRule(id, projects));
    const toolExecutionNotifications = remarks.map((text) => ({ level: 'warning', message: { text } }));
    const rest = {
      tool: { driver: { name: 'ringlint', version: VERSION, rules } },
      invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    };
    write(`],${JSON.stringify(rest).slice(1)}]}\n`);
    for (const remark of remarks) notify(remark);
  }

  return {
    message(message, { filePath }) {
      if (message.severity === 2) errors++;
      else warnings++;
      if (message.severity === 2 && errors <= MAX_RESULTS) writeItem(writer.write(filePath, message));
      if (message.severity === 1 && warnings <= MAX_RESULTS) waiting.push([filePath, message]);
    },
    file: ({ filePath }) => void paths.push(filePath),
    end,
  };
}

class ResultWriter {
  /** The index of each rule that has a result. */
  readonly rules = new Map<string, number>();
  shapesLeftOut = 0;
  private geometryRoom = MAX_GEOMETRY_LENGTH;
  private readonly timesSeen = new Map<string, number>();
  private readonly uris = new Map<string, string>();

  write(filePath: string, finding: Message): string {
    const uri = ensure(this.uris, filePath, () => uriOf(filePath));
    const { severity, message, layer, featureIndex, featureId, pointer } = finding;
    const ruleId = finding.ruleId ?? FILE_RULE;
    return JSON.stringify({
      ruleId,
      ruleIndex: ensure(this.rules, ruleId, () => this.rules.size),
      level: severity === 2 ? 'error' : 'warning',
      message: { text: asPlainText(message) },
      locations: [{ physicalLocation: { artifactLocation: { uri }, region: regionOf(finding) } }],
      // The only kind of fingerprint that code scanning reads.
      partialFingerprints: { primaryLocationLineHash: this.fingerprintOf(uri, finding) },
      properties: { layer, featureIndex, featureId, pointer, geometry: this.geometryIfRoom(finding) },
    });
  }

  /** Code scanning follows an alert by this, so it must stay as it is. */
  private fingerprintOf(uri: string, finding: Message): string {
    const { layer, featureId, message } = finding;
    const { ruleId, messageId, places } = identityOf(finding);
    const fault = places.length > 0 ? places : [featureId, message.replace(/\d+/g, '')];
    const identity = JSON.stringify([uri, layer, ruleId, messageId, fault]);
    const hash = createHash('sha256').update(identity).digest('hex').slice(0, 16);
    const times = (this.timesSeen.get(hash) ?? 0) + 1;
    this.timesSeen.set(hash, times);
    return `${hash}:${times}`;
  }

  private geometryIfRoom({ geometry }: Message): Message['geometry'] {
    const length = geometry ? JSON.stringify(geometry).length : 0;
    if (length > this.geometryRoom) {
      this.shapesLeftOut++;
      return undefined;
    }
    this.geometryRoom -= length;
    return geometry;
  }
}

function uriOf(filePath: string): string {
  const path = portablePath(filePath);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
const asPlainText = (text: string): string => text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');

/** Code scanning needs all four numbers, so a finding in a binary file or an archive is put at its start. */
function regionOf(finding: Message): Record<string, number> {
  const { line = 1, column = 1, endLine = line, endColumn = column } = finding.layer === undefined ? finding : {};
  return { startLine: line, startColumn: column, endLine, endColumn };
}
