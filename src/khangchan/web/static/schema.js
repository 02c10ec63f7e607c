// Reading a JSON schema: references, unions, and the tables in which an uncertain number is written.

import { isTable } from "./values.js";
import { both } from "./words.js";

/** Follow references and drop `null`. A union of tables comes back with `variants`; any other is typed in a box. */
export function resolve(schema, root) {
  if (!isTable(schema)) return {};
  const { $ref, anyOf, oneOf, ...own } = schema;
  if ($ref) {
    const name = $ref.split("/").at(-1);
    return { ...resolve(root.$defs[name], root), name: root.$defs[name].title, ...own };
  }
  if (!anyOf && !oneOf) return "const" in own ? { enum: [own.const], ...own } : own;
  const options = (anyOf ?? oneOf).map((each) => resolve(each, root)).filter((each) => each.type !== "null");
  const flat = options.flatMap((each) => each.variants ?? [each]);
  if (flat.length > 1 && flat.every((each) => each.properties)) return { ...own, variants: flat };
  if (flat.every((each) => each.enum)) return { ...flat[0], enum: flat.flatMap((each) => each.enum), ...own };
  const widest = flat.find((each) => each.properties) ?? flat.find((each) => each.type === "array");
  return { ...(widest ?? flat.find((each) => each.type === "string" && !each.enum) ?? flat[0]), ...own };
}

/** A key of [building] can change the other tables. [building] keeps its variants, so that there is a way back. */
export function studySchema(root, { building }) {
  const key = isTable(building) && Object.keys(root.forms ?? {}).find((each) => each in building);
  if (!key) return root;
  return { ...root.forms[key], properties: { ...root.forms[key].properties, building: root.properties.building } };
}

/** The variant that has most of a table's keys. A constant that matches, such as `model`, settles it. */
export function bestVariant(variants, table) {
  const score = ({ properties }) =>
    Object.entries(table ?? {}).reduce((sum, [key, value]) => {
      if (!Object.hasOwn(properties, key)) return sum;
      return sum + ("const" in properties[key] ? (properties[key].const === value ? 100 : -100) : 1);
    }, 0);
  return variants.reduce((best, each) => (score(each) > score(best) ? each : best));
}

/** A new, empty value. */
export function blank(schema) {
  if (schema.variants) return blank(schema.variants[0]);
  if (schema.type === "array") return [];
  if (schema.type !== "object") return "";
  const constants = Object.entries(schema.properties ?? {}).filter(([, each]) => "const" in each);
  return Object.fromEntries(constants.map(([key, each]) => [key, each.const]));
}

/** A schema for a value that has none, so that a misspelt key can be seen and removed. */
export function inferred(value) {
  if (Array.isArray(value)) return { type: "array", items: inferred(value[0]) };
  if (isTable(value)) return { type: "object", properties: {} };
  return { type: typeof value };
}

const FORM_NAMES = {
  triangle: ["Tam giác", "Triangle"],
  trapezoid: ["Hình thang", "Trapezoid"],
  interval: ["Khoảng", "Interval"],
  bell: ["Hình chuông", "Bell"],
  normal: ["Phân phối chuẩn", "Normal"],
  lognormal: ["Phân phối lôga chuẩn", "Lognormal"],
  values: ["Các giá trị có trọng số", "Weighted values"],
  range: ["Miền giá trị", "Range"],
  limit: ["Giới hạn một phía", "One-sided limit"],
  zoning: ["Theo phân vùng", "Zoning"],
  wording: ["Theo cách nói", "Wording"],
};

const FORM_KEYS = {
  triangle: ["Tam giác: nhỏ nhất; tin cậy nhất; lớn nhất", "Triangle: low; most trusted; high"],
  trapezoid: ["Hình thang: a; b; c; d", "Trapezoid: a; b; c; d"],
  interval: ["Khoảng: nhỏ nhất; lớn nhất", "Interval: low; high"],
  bell: ["Hình chuông: tâm; nửa chiều rộng", "Bell: centre; half width"],
  normal: ["Phân phối chuẩn", "Normal distribution"],
  lognormal: ["Phân phối lôga chuẩn", "Lognormal distribution"],
  values: ["Các giá trị", "Values"],
  range: ["Miền giá trị: nhỏ nhất; lớn nhất", "Range: low; high"],
  limit: ["Giới hạn", "Limit"],
  zoning: ["Giá trị theo phân vùng", "Zoning value"],
  wording: ["Cách nói, ví dụ “khoảng”", "Wording, such as “about”"],
  code: ["Giá trị danh nghĩa", "Nominal value"],
  mean: ["Trung bình", "Mean"],
  std: ["Độ lệch chuẩn", "Standard deviation"],
  cov: ["Hệ số biến động", "Coefficient of variation"],
  median: ["Trung vị", "Median"],
  beta: ["Độ lệch chuẩn lôgarit", "Dispersion"],
  weights: ["Các trọng số", "Weights"],
  trusted: ["Giá trị hoặc đoạn tin cậy nhất", "Most trusted value or range"],
  end_spread: ["Độ mở rộng hai đầu", "Spread at the ends"],
  practical_bound: ["Biên thực tế", "Practical bound"],
  neighbours: ["agR của các địa phương giáp ranh", "agR of bordering districts"],
  value: ["Giá trị", "Value"],
  spread: ["Độ mở rộng tương đối", "Relative spread"],
};

/** The forms of studyfile/variable_forms.py, each named by the key that marks it. */
export function uncertainForms(unit) {
  const number = { type: "number", unit, uncertain: false };
  const ratio = { ...number, unit: "" };
  const list = (items) => ({ type: "array", items });
  const labelled = ([key, schema]) => [key, { ...schema, label: both(FORM_KEYS[key]) }];
  const table = (keys, required) => {
    return { type: "object", properties: Object.fromEntries(Object.entries(keys).map(labelled)), required };
  };
  const form = (needed, optional = {}) => ({
    ...table({ ...needed, ...optional }, Object.keys(needed)),
    name: Object.keys(needed)[0],
    label: both(FORM_NAMES[Object.keys(needed)[0]]),
  });
  const code = { code: number };
  const moments = { mean: number, std: number, cov: ratio };
  return [
    ...["triangle", "trapezoid", "interval", "bell"].map((name) => form({ [name]: list(number) }, code)),
    form({ normal: table(moments, []) }, code),
    form({ lognormal: table({ ...moments, median: number, beta: ratio }, []) }, code),
    form({ values: list(number), weights: list(ratio), ...code }),
    form({ range: list(number) }, { trusted: { ...list(number), single: true }, end_spread: number }),
    form({ limit: number, practical_bound: number }, { trusted: number }),
    form({ zoning: number, neighbours: list(number) }),
    form({ wording: { type: "string" }, value: number }, { spread: ratio }),
  ];
}
