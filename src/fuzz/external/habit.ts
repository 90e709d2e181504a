// On a tiny problem an answer often fits several forms. A solver keeps to one, which shows in those
// of its answers that fit no other.
import type { AnswerForm } from "../../model/answer-forms.js";

export class Habit {
  private readonly shown = new Map<AnswerForm, number>();
  /** The forms that the latest answer fitted. */
  fitting: readonly AnswerForm[] = [];

  get isKnown(): boolean {
    return this.shown.size > 0;
  }

  /** Of the forms that the latest answer fitted, the one that has shown most often, if any has. */
  get form(): AnswerForm | undefined {
    const times = (form: AnswerForm) => this.shown.get(form) ?? 0;
    return this.fitting.filter(times).sort((a, b) => times(b) - times(a))[0];
  }

  readonly recognise = (fitting: readonly AnswerForm[]): AnswerForm | undefined => {
    const [first, second] = (this.fitting = fitting);
    if (!second) this.shown.set(first, (this.shown.get(first) ?? 0) + 1);
    return this.form;
  };
}
