// scripts/build.js writes this module, and "imports" in package.json leads to it.
declare module '#sqlite-base64' {
  const base64: string;
  export default base64;
}
