import { EXIT } from "../failure.js";
import type { Invocation } from "../flags.js";
import { stdout } from "../output/streams.js";
import { UsageError } from "../usage-error.js";

/** Each asks `rhaiway __complete`, which prints a name, a tab and a description a line. With no answer, files complete. */
export const SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_rhaiway() {
  local line="\${COMP_LINE:0:COMP_POINT}" words name
  # Bash breaks words at ':', which the names of tasks may hold.
  read -ra words <<<"$line"
  [[ $line == *[[:space:]] ]] && words+=("")
  local current="\${words[\${#words[@]}-1]}" typed=""
  [[ $COMP_WORDBREAKS == *:* ]] && typed="\${current%"\${current##*:}"}"
  COMPREPLY=()
  while IFS=$'\\t' read -r name _; do
    COMPREPLY+=("$(printf %q "\${name#"$typed"}")")
  done < <(rhaiway __complete "\${words[@]:1}" 2>/dev/null)
}
complete -o default -F _rhaiway rhaiway`,
  zsh: `#compdef rhaiway
_rhaiway() {
  local -a choices
  local name description
  rhaiway __complete "\${(@)words[2,CURRENT]}" 2>/dev/null | while IFS=$'\\t' read -r name description; do
    choices+=("\${name//:/\\\\:}\${description:+:$description}")
  done
  if (( $#choices )); then _describe rhaiway choices; else _files; fi
}
if [[ $funcstack[1] == _rhaiway ]]; then _rhaiway; else compdef _rhaiway rhaiway; fi`,
  fish: `function __rhaiway_complete
    set -l words (commandline -opc)
    set -e words[1]
    set -l current (commandline -ct)
    set -l choices (rhaiway __complete $words "$current" 2>/dev/null)
    if set -q choices[1]
        printf '%s\\n' $choices
    else
        __fish_complete_path "$current"
    end
end
complete -c rhaiway -f -a '(__rhaiway_complete)'`,
};

export function completion({ operands: [shell] }: Invocation): number {
  if (!Object.hasOwn(SCRIPTS, shell))
    throw new UsageError(
      `There is no completion for '${shell}'. There is for: ${Object.keys(SCRIPTS).join(", ")}`,
    );
  stdout.line(SCRIPTS[shell]);
  return EXIT.success;
}
