// Which section a note stands under, read from the form. See calculations/inputs/notes.py.

function asText(name, typed) {
  if (!name.endsWith("_mm") || !typed.trim()) return typed.trim();
  const number = (text) => parseFloat(text.replace(/\s/g, "").replace(",", ".").replace("−", "-")) || 0;
  return typed.split(";").map(number).join(";");
}

export class Places {
  constructor(numbered) {
    this.numbered = numbered;
    this.pattern = new RegExp(`(${Object.keys(numbered).join("|")}|side)([0-9]+)`);
  }

  /** What a new note on this section says of its member. */
  about(form, section) {
    const [, word, number] = section.match(this.pattern) ?? [];
    return word ? (this.#members(form, word)[number - 1]?.place ?? "none") : "";
  }

  /** The key of the note's section as it is numbered now, or "" if its member is gone. */
  sectionOf(form, note) {
    const section = form[`notes.${note}.section`] ?? "";
    if (!form[`notes.${note}.about`] || !this.pattern.test(section)) return section;
    const member = this.#memberOf(form, note);
    return member ? this.#renumbered(section, member) : "";
  }

  /** What to type so that the notes stay with the members that an edit moved or renumbered. */
  following(before, after) {
    const values = {};
    for (const note of after.notes ?? []) {
      const [section, about] = ["section", "about"].map((name) => `notes.${note}.${name}`);
      const isRetyped = before[section] !== after[section] || before[about] !== after[about];
      const was = !isRetyped && this.#memberOf(before, note);
      const now = was?.row && this.#members(after, was.word).find(({ row }) => row === was.row);
      if (!now || (now.place === was.place && now.number === was.number)) continue;
      Object.assign(values, { [section]: this.#renumbered(after[section], now), [about]: now.place });
    }
    return values;
  }

  #renumbered(section, { word, number }) {
    return section.replace(this.pattern, `${word}${number}`);
  }

  #memberOf(form, note) {
    const [, word, number] = form[`notes.${note}.section`]?.match(this.pattern) ?? [];
    const same = word ? this.#members(form, word).filter(({ place }) => place === form[`notes.${note}.about`]) : [];
    return same.find((member) => member.number === Number(number)) ?? (same.length === 1 ? same[0] : null);
  }

  #members(form, word) {
    if (word === "side") {
      const corners = (form["geometry.outline_mm"] ?? "").split("\n").filter((line) => line.trim());
      return corners.map((_, index) => ({ word, number: index + 1, place: `corners=${corners.length}` }));
    }
    const [list, fields] = this.numbered[word];
    return (form[list] ?? []).map((row, index) => {
      // An inner wall is given either by its centre or by its ends, and the form keeps both.
      const way = form[`${list}.${row}.way`];
      const used = way === undefined ? fields : fields.filter((name) => (name === "centre_mm") === !way);
      const texts = used.map((name) => [name, asText(name, form[`${list}.${row}.${name}`] ?? "")]);
      const place = texts.filter(([, text]) => text && text !== "0").map((pair) => pair.join("="));
      return { word, row, number: index + 1, place: place.join(" ") };
    });
  }
}
