// The foot of the page: what a reader needs to repeat the run.

function listTerms(id, pairs) {
  byId(id).append(...pairs.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]));
}

function showCommand(command) {
  const [code, copy] = byId("command").children;
  byId("command").hidden = command === "";
  // A word is kept whole where it fits, since a line that breaks within "--flag" misleads.
  code.append(...command.split(/( )/).map((word) => (word === " " ? word : element("span", {}, word))));
  copy.onclick = () => {
    // Where the browser keeps the clipboard to itself, the command is left selected.
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(command).then(
      () => (copy.textContent = "Copied"),
      () => {},
    );
  };
}

function showProvenance() {
  const run = report.run;
  const scores =
    run.scoredRows > 0
      ? ` One-step MSE ${rounded(run.mse, 4)} and NLL ${rounded(run.nll, 4)} over ${counted(run.scoredRows, "row")}.`
      : "";
  showCommand(run.command);
  listTerms("facts", [
    ...run.facts,
    ["Fit", `Log evidence ${rounded(run.logEvidence, 6)}.${scores}`],
    ...(run.isChecked && run.warnings.length === 0
      ? [["Self-check", "No sign that the one-step errors differ from what the models say."]]
      : []),
    ["Software", `Nilometer ${run.version} on Java ${run.java}`],
  ]);
  const settings = run.settings.map(({ key, count, values }) => [
    key,
    [...values, ...(count > values.length ? [`and ${grouped(count - values.length)} more`] : [])].join("\n"),
  ]);
  listTerms("settings", run.preset ? [["from the preset", run.preset], ...settings] : settings);
  listTerms(
    "plugins",
    run.plugins.map(([id, kind, version, source]) => [id, `${kind}, version ${version}, from ${source}`]),
  );
}
