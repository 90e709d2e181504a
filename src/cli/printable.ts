/**
 * The text with each character that could steer a terminal, or reorder what it shows, spelt as
 * `\uXXXX`. Line ends and tabs stay. JSON stays JSON, with the same meaning.
 */
export function printable(text: string): string {
  return text.replace(
    /(?![\n\t]|\r\n)[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
