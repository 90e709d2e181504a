// Reads the answer to Coq's `Print Assumptions`.

/** The axioms on which Coq's standard library builds the real numbers, with their ln and compactness. */
export const AXIOMS_OF_THE_REALS = [
  "ClassicalDedekindReals.sig_forall_dec",
  "ClassicalDedekindReals.sig_not_dec",
  "Classical_Prop.classic",
  "FunctionalExtensionality.functional_extensionality_dep",
];

/**
 * Every line that is not one of those axioms. An entry starts in the first column and its type may
 * go on in indented lines. Unproved lemmas and switched-off checks are entries too.
 */
export function foreignAssumptions(output: string): string[] {
  const [heading, ...entries] = output.split("\n").filter((line) => /^\S/.test(line));
  if (heading !== "Axioms:") return [`an unexpected answer: ${heading}`];
  return entries.filter((line) => !AXIOMS_OF_THE_REALS.includes(line.split(" ")[0]));
}
