// A box of text for each input, which a dropped or chosen file can fill.
import type { FactFile, Outline } from "../messages.js";
import { counted } from "../values.js";
import { byId, element, fill, notify } from "./dom.js";

const EXTENSIONS = ["csv", "tsv", "facts", "json", "jsonl"];
const MAX_FILE_BYTES = 100 * 2 ** 20;
/** A text box with more in it would make typing slow. */
const MAX_EDITABLE = 200_000;

export class Facts {
  /** Kept when an input goes, since it may only be half renamed. */
  private files = new Map<string, FactFile>();
  private inputs: Outline["inputs"] = [];

  constructor(private readonly onChange: () => void) {
    // A file that misses its box must not replace the page, as it would by default.
    addEventListener(
      "dragover",
      (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
    );
    const drop = (event: DragEvent): void => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length === 0) return;
      event.preventDefault();
      event.stopPropagation();
      const target = (event.target as Element).closest<HTMLElement>(".input")?.dataset.relation;
      for (const file of files) void this.take(file, files.length === 1 ? target : undefined);
    };
    addEventListener("drop", drop, { capture: true });
  }

  get all(): FactFile[] {
    return [...this.files.values()];
  }

  replace(files: readonly FactFile[]): void {
    this.files = new Map(files.map((file) => [file.relation, file]));
    this.inputs = [];
    this.draw();
  }

  /** The boxes stay as they are unless the inputs have changed, so that typing in one goes on. */
  show(inputs: Outline["inputs"]): void {
    if (JSON.stringify(inputs) === JSON.stringify(this.inputs)) return;
    this.inputs = inputs;
    this.draw();
  }

  private draw(): void {
    byId("facts").hidden = this.inputs.length === 0;
    fill(byId("inputs"), ...this.inputs.map((input) => this.box(input)));
  }

  private box({ name: relation, fields }: Outline["inputs"][number]): HTMLElement {
    const { extension = "csv", text = "" } = this.files.get(relation) ?? {};
    const isLarge = text.length > MAX_EDITABLE;
    const area = element("textarea", {
      value: isLarge ? text.slice(0, text.lastIndexOf("\n", 2000)) : text,
      readOnly: isLarge,
      placeholder: fields.join(","),
      ariaLabel: `Facts of ${relation}`,
      spellcheck: false,
      autocapitalize: "off",
      wrap: "off",
      oninput: () => this.set({ relation, extension, text: area.value }),
    });
    const picker = element("input", {
      type: "file",
      hidden: true,
      accept: EXTENSIONS.map((each) => `.${each}`).join(),
    });
    picker.onchange = () => picker.files?.[0] && this.take(picker.files[0], relation);
    const clear = (): void => {
      this.set({ relation, extension: "csv", text: "" });
      this.draw();
    };
    const heading = element(
      "div",
      { className: "heading" },
      element("h3", {}, relation, element("span", { className: "aside" }, `.${extension}`)),
      (isLarge || extension !== "csv") &&
        element(
          "button",
          { className: "quiet", ariaLabel: `Clear ${relation}`, onclick: clear },
          "Clear",
        ),
      element(
        "button",
        {
          className: "quiet",
          ariaLabel: `Open a file for ${relation}`,
          onclick: () => picker.click(),
        },
        "Open…",
      ),
    );
    const note =
      isLarge &&
      element("p", { className: "empty" }, `The start of ${counted(text.length, "character")}.`);
    const box = element("div", { className: "card input" }, heading, area, note, picker);
    box.dataset.relation = relation;
    return box;
  }

  private set(file: FactFile): void {
    this.files.set(file.relation, file);
    this.onChange();
  }

  /** Without a `target`, the file's name says which input it is for. */
  private async take(file: File, target: string | undefined): Promise<void> {
    const [, stem = "", ending = ""] = /^(.*)\.([^.]*)$/.exec(file.name) ?? [];
    const extension = ending.toLowerCase();
    const relation =
      target ?? this.inputs.find(({ name }) => name.toLowerCase() === stem.toLowerCase())?.name;
    if (!EXTENSIONS.includes(extension))
      return notify(`${file.name} is not a CSV, TSV or JSON file.`);
    if (relation === undefined)
      return notify(`No input is called \`${stem}\`. Drop the file on the box that it is for.`);
    if (file.size > MAX_FILE_BYTES)
      return notify(`${file.name} is over ${MAX_FILE_BYTES >> 20} MiB. Use \`phyllo run\` for it.`);
    try {
      this.set({ relation, extension, text: decode(new Uint8Array(await file.arrayBuffer())) });
      this.draw();
    } catch {
      notify(`${file.name} cannot be read as UTF-8 text. Save it as UTF-8, and drop it again.`);
    }
  }
}

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}
