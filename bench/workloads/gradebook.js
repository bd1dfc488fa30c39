const average = (scores) => scores.reduce((sum, s) => sum + s, 0) / scores.length;
const letter = (mark) => (mark >= 90 ? "A" : mark >= 80 ? "B" : mark >= 60 ? "C" : "F");
const above = (a, b) => (a - b) / Math.max(a, b) > Number.EPSILON;

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  const tally = { A: 0, B: 0, C: 0, F: 0 };
  let top = 0;
  for (let group = 0; group < 6000; group++) {
    const students = [];
    for (let id = 0; id < 8; id++) {
      const scores = [3, 5, 7, 11].map((k) => 40 + (((group * 13 + id * 29) * k) % 600) / 10);
      students.push({ id, scores, mark: average(scores) });
    }
    const passed = students.filter((s) => !above(55, s.mark) && s.scores.every((x) => x > 42));
    passed.sort((a, b) => (above(a.mark, b.mark) ? -1 : above(b.mark, a.mark) ? 1 : 0));
    for (const s of passed) tally[letter(s.mark)]++;
    if (passed.length > 0) top += passed[0].id;
  }
  return `${tally.A} ${tally.B} ${tally.C} ${tally.F} ${top}`;
}
