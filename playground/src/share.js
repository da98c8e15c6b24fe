// The page's content, in the URL's fragment: JSON, deflated, in base64url. No server sees a fragment.

/** A link that unpacks to more bytes than this is refused. */
const LARGEST = 4_000_000;

export async function toFragment(content) {
  const packed = new Blob([JSON.stringify(content)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (it) => String.fromCharCode(it)).join(""));
  return `#v1:${base64.replaceAll("+", "-").replaceAll("/", "_")}`;
}

/** `{ rules, text }`, or `null` if the fragment is damaged. */
export async function fromFragment(fragment) {
  try {
    const base64 = fragment.match(/^#v1:(.*)/)[1].replaceAll("-", "+").replaceAll("_", "/");
    const packed = Uint8Array.from(atob(base64), (it) => it.charCodeAt(0));
    let size = 0;
    const limit = new TransformStream({
      transform: (chunk, output) => ((size += chunk.length) > LARGEST ? output.error() : output.enqueue(chunk)),
    });
    const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    const { rules, text } = await new Response(bytes).json();
    return typeof rules === "string" && typeof text === "string" ? { rules, text } : null;
  } catch {
    return null;
  }
}
