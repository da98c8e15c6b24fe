// Lays out DOT with Graphviz.

import { instance } from "@viz-js/viz";

const loading = instance();

onmessage = async ({ data: dot }) => {
  try {
    const graphAttributes = { bgcolor: "transparent", nodesep: 0.18, ranksep: 0.3 };
    postMessage({ svg: (await loading).renderString(dot, { format: "svg", graphAttributes }) });
  } catch (error) {
    postMessage({ failure: error.message, isBroken: true });
  }
};
