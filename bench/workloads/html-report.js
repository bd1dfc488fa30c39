// Builds HTML tables by appending and interpolating strings.

function money(cents) {
  const fraction = cents % 100;
  return `$${Math.floor(cents / 100)}${fraction < 10 ? ".0" : "."}${fraction}`;
}

function cell(text) {
  return `<td>${text}</td>`;
}

function page(number) {
  let html = `<h1>Page ${number}</h1><table>`;
  for (let line = 0; line < 100; line++) {
    const stripe = line % 2 ? "odd" : "even";
    html += `<tr class="${stripe}" id="row-${number}-${line}">`;
    html += cell(`Item ${line}`);
    html += cell(money(number * 37 + line * 101));
    html += "</tr>\n";
  }
  return `${html}</table>`;
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  let length = 0;
  let last = "";
  for (let number = 0; number < 1000; number++) {
    last = page(number);
    if (last.includes("$100.00")) length++;
    length += last.length;
  }
  return `${length} ${last.slice(20, 80)}`;
}
