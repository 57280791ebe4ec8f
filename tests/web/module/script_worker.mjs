// Runs pieces of a muSIMP test file on the module, as batch does, and gives what came of each.
globalThis.onmessage = async ({ data: { site, module, shipped, files, setup, pieces } }) => {
  const { Bridge, decode } = await import(`${site}/bridge.js`);
  let outcome;
  const bridge = await Bridge.start(module, ([kind, ...fields]) => {
    if (kind === "clock") return [Math.round((performance.timeOrigin + performance.now()) * 1000)];
    if (kind === "text") outcome.output += fields[0];
    if (kind === "report" && fields[0] === "error") {
      const [, message, place, excerpt, note] = fields;
      outcome.error += `${place}: ${message}\n${excerpt}\n${note}\n`;
    }
    if (kind === "wait") {
      for (const end = performance.now() + fields[0] / 1000; performance.now() < end; );
    }
    return [];
  });
  bridge.writeFiles("/share", shipped);
  bridge.writeFiles("/work", files);
  bridge.request(["open", "/share", "/work", 0, setup.year, "batch"]);
  bridge.request(["load", `/share/systems/${setup.image}`]);
  bridge.request(["collect every", setup.collectEvery]);
  const outcomes = [];
  for (const piece of pieces) {
    outcomes.push((outcome = { output: "", error: "" }));
    try {
      outcome.failed = decode(bridge.request(["run", piece, 0])[1]) === "failed";
    } catch (error) {
      outcome.crash = error.stack;
      break;
    }
  }
  postMessage(outcomes);
};
