// Gives a node-opcua server what its loader cannot take from XML. UASmith's manual describes the format.
// The address space and its nodes are typed `any`, since some of this is beyond their public interface.
const fs = require("node:fs");
const ua = require("node-opcua");
// These two come with node-opcua, in the release that fits it.
const { OpaqueStructure } = require("node-opcua-extension-object");
const { AddNodesItem, AddReferencesItem, EnumDescription, StructureDescription } = require("node-opcua-types");

const signature = "UASmith supplement 1\n";
const kinds = ["namespace", "node", "requirement", "reference", "structure", "enumeration", "write"];

/**
 * Each record's kind, its content, and the offsets of the namespace indexes in that.
 * @param {Buffer} data
 */
function* readRecords(data) {
    if (data.toString("latin1", 0, signature.length) !== signature)
        throw new Error("This is not a supplement of version 1.");
    for (let position = signature.length; position < data.length;) {
        const end = position + 5 + data.readUInt32LE(position + 1);
        const offsets = Array.from({ length: data.readUInt32LE(end) }, (_, i) => data.readUInt32LE(end + 4 + 4 * i));
        yield { kind: kinds[data[position]], content: data.subarray(position + 5, end), offsets };
        position = end + 4 + 4 * offsets.length;
    }
}

/**
 * @template {{ decode(stream: ua.BinaryStream): void }} Structure
 * @param {Structure} empty
 * @param {Buffer} content
 */
function decoded(empty, content) {
    empty.decode(new ua.BinaryStream(content));
    return empty;
}

/** @param {ua.NodeId} expanded */
function localId(expanded) {
    return new ua.NodeId(expanded.identifierType, expanded.value, expanded.namespace);
}

/**
 * @param {any} space
 * @param {ua.NodeId} nodeId
 */
function nodeIn(space, nodeId) {
    const node = space.findNode(localId(nodeId));
    if (!node) throw new Error(`The model needs the node ${nodeId}, which this server does not have.`);
    return node;
}

/**
 * @param {any} space
 * @param {AddNodesItem} item
 */
function addNode(space, item) {
    const nodeId = localId(item.requestedNewNodeId);
    // The stack wants the types of a namespace to have different names, which is why this one may be here.
    const browseName = new ua.QualifiedName({ namespaceIndex: nodeId.namespace, name: `supplied ${nodeId.value}` });
    const options = {
        ...item.nodeAttributes,
        value: undefined,
        nodeId,
        nodeClass: item.nodeClass,
        browseName,
        references: [],
    };
    space.getNamespace(nodeId.namespace).internalCreateNode(options).browseName = item.browseName;
}

/**
 * @param {any} space
 * @param {AddReferencesItem} item
 */
function addReference(space, item) {
    const referenceType = nodeIn(space, item.referenceTypeId);
    nodeIn(space, item.sourceNodeId).addReference({
        referenceType,
        isForward: true,
        nodeId: nodeIn(space, item.targetNodeId).nodeId,
    });
}

/** The stack copies a value for each Read, in two ways that both empty an OpaqueStructure. */
class EncodedStructure extends OpaqueStructure {
    /** @param {OpaqueStructure} original */
    constructor(original) {
        super(original.nodeId, original.buffer);
    }

    clone() {
        return new EncodedStructure(this);
    }
}

/**
 * Copying an Argument whose ArrayDimensions contradict its ValueRank would stop the server.
 * @param {ua.Argument} argument
 */
function copyableArgument(argument) {
    try {
        new ua.Argument(argument);
        return argument;
    } catch {
        const stream = new ua.BinaryStream(argument.binaryStoreSize());
        argument.encode(stream);
        return new EncodedStructure(new OpaqueStructure(ua.resolveNodeId("i=298"), stream.buffer));
    }
}

/**
 * A structure becomes an object of its class if that encodes it rightly, and otherwise stays bytes.
 * @param {any} space
 * @param {unknown} value
 * @returns {unknown}
 */
function typed(space, value) {
    if (Array.isArray(value)) return value.map((item) => typed(space, item));
    // The stack's own copy would drop the namespace URI and the server index.
    if (value instanceof ua.Variant && value.dataType === ua.DataType.ExpandedNodeId)
        value.clone = () => new ua.Variant(value);
    if (value instanceof ua.Variant || value instanceof ua.DataValue)
        return Object.assign(value, { value: typed(space, value.value) });
    if (value instanceof ua.Argument) return copyableArgument(value);
    if (!(value instanceof OpaqueStructure)) return value;
    try {
        const Structure = space.getExtensionObjectConstructor(
            nodeIn(space, value.nodeId).findReferencesAsObject("HasEncoding", false)[0],
        );
        const object = decoded(new Structure(), value.buffer);
        const encodesAsGiven = (/** @type {any} */ copy) => {
            const again = new ua.BinaryStream(value.buffer.length);
            copy.encode(again);
            return again.length === value.buffer.length && again.buffer.equals(value.buffer);
        };
        // The stack copies values in each of these ways, and any of them may lose something.
        const copies = [object.clone(), new Structure(object), new Structure(object.clone())];
        const hasEncodingId = ua.sameNodeId(localId(object.schema.encodingDefaultBinary), value.nodeId);
        return hasEncodingId && copies.every(encodesAsGiven) ? object : new EncodedStructure(value);
    } catch {
        return new EncodedStructure(value);
    }
}

/**
 * @param {any} space
 * @param {any} node
 * @param {ua.Variant} variant
 */
function setValue(space, node, variant) {
    typed(space, variant);
    if (node.nodeClass === ua.NodeClass.VariableType) {
        node.value = variant;
        return;
    }
    // The loader may have tied the Variable to what it misread.
    for (const binding of [
        "$extensionObject",
        "$$extensionObjectArray",
        "$set_ExtensionObject",
        "_timestamped_get_func",
        "_timestamped_set_func",
        "_get_func",
        "_set_func",
        "refreshFunc",
    ])
        node[binding] = undefined;
    const value = Object.assign(new ua.DataValue({ statusCode: ua.StatusCodes.Good, sourceTimestamp: new Date() }), {
        value: variant,
    });
    Object.defineProperty(node, "$dataValue", { value, writable: true });
}

/**
 * @param {any} space
 * @param {ua.WriteValue} item
 */
function write(space, item) {
    const node = nodeIn(space, item.nodeId);
    const name = ua.AttributeIds[item.attributeId];
    if (name === "Value") setValue(space, node, item.value.value);
    else if (name === "Description") node.setDescription(item.value.value.value);
    else node[name[0].toLowerCase() + name.slice(1)] = item.value.value.value;
    if (name === "DataType") node._basicDataType = undefined;
}

/**
 * Call it when the NodeSets are loaded.
 * @param {any} space
 * @param {string} path
 */
function applySupplement(space, path) {
    const indexes = [0];
    for (const { kind, content, offsets } of readRecords(fs.readFileSync(path))) {
        for (const offset of offsets) content.writeUInt16LE(indexes[content.readUInt16LE(offset)], offset);
        if (kind === "namespace") {
            indexes.push(space.registerNamespace(content.toString()).index);
        } else if (kind === "node") {
            addNode(space, decoded(new AddNodesItem(), content));
        } else if (kind === "requirement") {
            nodeIn(space, ua.decodeNodeId(new ua.BinaryStream(content)));
        } else if (kind === "reference") {
            addReference(space, decoded(new AddReferencesItem(), content));
        } else if (kind === "structure") {
            const { dataTypeId, structureDefinition } = decoded(new StructureDescription(), content);
            nodeIn(space, dataTypeId).$fullDefinition = structureDefinition;
        } else if (kind === "enumeration") {
            const { dataTypeId, enumDefinition, builtInType } = decoded(new EnumDescription(), content);
            // The stack treats a DataType with such a Definition as an Int32, which an option set is not.
            if (builtInType === ua.DataType.Int32) nodeIn(space, dataTypeId).$fullDefinition = enumDefinition;
        } else {
            write(space, decoded(new ua.WriteValue(), content));
        }
    }
}

module.exports = { applySupplement };
