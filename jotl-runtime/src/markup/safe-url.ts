/** An address whose scheme would run a script becomes one that goes nowhere. */
export function safeUrl<Value>(url: Value): Value | string {
  if (url == null) return url
  // A browser skips leading controls and spaces, and tabs and line ends anywhere.
  const plain = String(url).replace(/^[\0- ]+|[\t\n\r]/g, '')
  return /^(?:java|vb)script:/i.test(plain) ? 'about:blank#blocked' : url
}
