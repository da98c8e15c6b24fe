// Runs the generator. generator/src/lib.rs describes the calls.

const loading = fetch("generator.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.instantiate(bytes));

onmessage = async ({ data }) => {
  try {
    const { room, buffer, answer, memory } = (await loading).instance.exports;
    const bytes = (len) => new Uint8Array(memory.buffer, buffer(), len);
    const request = new TextEncoder().encode(JSON.stringify(data));
    room(request.length);
    bytes(request.length).set(request);
    postMessage(JSON.parse(new TextDecoder().decode(bytes(answer()))));
  } catch (error) {
    postMessage({ failure: `the generator ran out of memory, or could not run (${error.message})`, isBroken: true });
  }
};
