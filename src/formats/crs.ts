import type { NamedSystem, Units } from './source.js';

/** The runs of EPSG codes that hold geographic systems and no projected one, in the EPSG dataset v10.076. */
const GEOGRAPHIC = `
  3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216 4218-4388 4463-4466 4469-4470
  4472 4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4811 4813-4821 4823-4824 4883-5013 5132 5228-5233 5245-5246
  5251-5252 5263-5264 5323-5324 5340-5342 5353-5354 5359-5360 5364-5365 5370-5381 5392-5393 5451 5464 5467 5488-5489
  5498-5500 5524-5527 5545-5546 5560-5561 5592-5593 5628 5681 5830 5885-5886 5942 6134-6135 6144 6207 6310-6311
  6318-6325 6349 6364-6365 6649 6667-6668 6696-6700 6705-6706 6782-6783 6881-6883 6892 6894 6917 6979-6983 6986-6990
  7034-7042 7072-7073 7084-7088 7133-7139 7372-7373 7400 7404 7406 7408-7410 7414 7423 7657-7686 7797-7798 7816
  7843-7844 7880-7881 7885-7886 7900-7931 8042-8043 8085-8086 8231-8255 8349-8351 8360 8399-8431 8449 8542-8545
  8684-8685 8694-8699 8817-8818 8860-8902 8906-8907 8916-8949 8972-9019 9053-9075 9139-9140 9147-9148 9152-9153
  9183-9184 9248 9251 9253 9267 9286-9294 9299 9308-9309 9332-9333 9364 9372 9379-9384 9403 9422-9453 9462-9470
  9474-9475 9500-9547 9656-9657 9695-9696 9701-9707 9723-9739 9754-9758 9763 9776-9785 9866 9871 9883-9893 9907 9924
  9939 9948-9950 9964 9969 9974 9989-9990 20001 20033-20041 20043`;

function unitsOfEpsg(code: number): Units {
  const isGeographic = GEOGRAPHIC.trim()
    .split(/\s+/)
    .some((run) => {
      const [first, last = first] = run.split('-').map(Number);
      return code >= first && code <= last;
    });
  return isGeographic ? 'degrees' : 'planar';
}

/** The units of a system given as well-known text, as in a .prj file. */
export function unitsOfWkt(text: string): Units | undefined {
  if (/\b(PROJCS|PROJCRS|PROJECTEDCRS|LOCAL_CS|ENGCRS|GEOCCS)\s*[[(]/i.test(text)) return 'planar';
  return /\b(GEOGCS|GEOGCRS|GEODCRS|GEOGRAPHICCRS)\s*[[(]/i.test(text) ? 'degrees' : undefined;
}

export function textOfCrs(crs: unknown): string | undefined {
  const { name, code, href } = (crs as { properties?: Record<string, unknown> } | null | undefined)?.properties ?? {};
  const text = typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : (name ?? href ?? crs);
  return typeof text === 'string' ? text : undefined;
}

/** The units of a `crs` member, which GeoJSON had before RFC 7946 and GDAL still writes. */
export function unitsOfCrs(crs: unknown): Units | undefined {
  const text = textOfCrs(crs);
  if (text === undefined) return undefined;
  if (/CRS:?(84|83|27)h?$/i.test(text)) return 'degrees';
  const [, authority, digits] = /\b(EPSG|ESRI)\b.{0,20}?[:/#](\d{4,6})(?![\d.])/i.exec(text) ?? [];
  if (digits === undefined || text.includes('[')) return unitsOfWkt(text);
  // Esri's own geographic codes.
  if (authority.toUpperCase() === 'ESRI' && /^(104...|37...)$/.test(digits)) return 'degrees';
  return unitsOfEpsg(Number(digits));
}

/** Enough for any real system, and keeps the searches below short. */
const MAX_WKT_LENGTH = 4096;

const SIGNS_OF_LOCAL_GRID = [
  /\b(LOCAL_CS|ENGCRS)\s*[[(]/i,
  // EPSG's engineering systems, and GeoServer's code for a bare plane.
  /^[^[]*\b(580\d|581[0-7]|6715|404000)$/,
  /^\w+\s*\[\s*"[^"]*(local|site|mine\b|plant|custom|unknown|unnamed)/i,
  // A projection that is centred on the site itself.
  /^(?=.*false.easting",\s*0(\.0*)?\s*[\],])(?=.*latitude.of.[^"]*",\s*-?\d+\.\d*[1-9]\d*[1-9])/is,
  /UNIT\s*\[\s*"kilomet/i,
];

/** The system of a `crs` member, if it is of a known kind. */
export function systemOf(crs: unknown, origin: string): NamedSystem | undefined {
  const [text, units] = [textOfCrs(crs), unitsOfCrs(crs)];
  if (text === undefined || units === undefined) return undefined;
  const name = /^\w+\s*[[(]\s*"([^"]*)"/.exec(text)?.[1] ?? text;
  if (units === 'degrees') return { name, origin, kind: 'geographic' };
  const start = text.slice(0, MAX_WKT_LENGTH);
  return { name, origin, kind: SIGNS_OF_LOCAL_GRID.some((sign) => sign.test(start)) ? 'local' : 'projected' };
}
