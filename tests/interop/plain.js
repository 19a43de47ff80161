// node-opcua's values in the form of plainJson() in tests/support: lists, objects with lower-case keys, and leaves.
const { DataType, LocalizedText, NodeId, QualifiedName, StatusCode, Variant, VariantArrayType } = require("node-opcua");

function portableId(id, uris) {
    return `nsu=${uris[id.namespace]};${id.toString().replace(/^ns=\d+;/, "")}`;
}

function wideInteger([high, low], isSigned) {
    const number = (BigInt(high) << 32n) + BigInt(low);
    return (isSigned ? BigInt.asIntN(64, number) : number).toString();
}

function plain(value, uris, typeName) {
    if (value === null || value === undefined) return null;
    if ((typeName === "Int64" || typeName === "UInt64") && typeof value[0] === "number") return wideInteger(value, typeName === "Int64");
    if (Buffer.isBuffer(value)) return typeName === "Byte" ? [...value] : value.toString("base64");
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return [...value].map((item) => plain(item, uris, typeName));
    if (value instanceof Date) return value.toISOString();
    if (value instanceof NodeId) return portableId(value, uris);
    if (value instanceof LocalizedText) return value.text ?? "";
    if (value instanceof QualifiedName) return `${uris[value.namespaceIndex]}:${value.name}`;
    if (value instanceof StatusCode) return value.value;
    if (value instanceof Variant) return plainVariant(value, uris);
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    if (typeof value !== "object") return typeName === "Guid" ? value.toLowerCase() : value;

    const fields = {};
    for (let schema = value.schema; schema; schema = schema.getBaseSchema?.()) {
        for (const field of schema.fields) {
            const content = plain(value[field.name], uris, field.fieldType);
            const isEmpty = content === null || content === "" || content.length === 0;
            if (!isEmpty && field.name !== "switchField") fields[field.name.toLowerCase()] = content;
        }
    }
    return fields;
}

function plainVariant(variant, uris) {
    const items = plain(variant.value, uris, DataType[variant.dataType]);
    return variant.arrayType === VariantArrayType.Matrix ? { dimensions: variant.dimensions, items } : items;
}

module.exports = { plainVariant, portableId };
