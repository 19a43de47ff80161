// Instantiates types with node-opcua. Standard input: {files, types: ["nsu=URI;i=5"]}.
// Writes {id: [browse paths]} to the file named by the first argument, since node-opcua logs to standard output.
const fs = require("node:fs");
const { AddressSpace, generateAddressSpace, BrowseDirection, NodeClass } = require("node-opcua");

function pathsBelow(node, prefix, way) {
    const children = new Set(node.findReferencesExAsObject("HierarchicalReferences", BrowseDirection.Forward));
    return [...children].filter((child) => !way.includes(child)).flatMap((child) => {
        const path = prefix + child.browseName.name;
        return [path, ...pathsBelow(child, path + "/", [...way, child])];
    });
}

async function main() {
    const { files, types } = JSON.parse(fs.readFileSync(0, "utf8"));
    const space = AddressSpace.create();
    await generateAddressSpace(space, files);
    const namespace = space.registerNamespace("urn:test");
    const result = {};
    types.forEach((id, serial) => {
        const [, uri, identifier] = id.match(/^nsu=([^;]*);(.*)$/);
        const type = space.findNode(`ns=${space.getNamespaceIndex(uri)};${identifier}`);
        const options = { browseName: `Instance${serial}`, namespace };
        if (type.nodeClass === NodeClass.VariableType) {
            Object.assign(options, { dataType: type.dataType.isEmpty() ? "BaseDataType" : type.dataType, valueRank: type.valueRank });
        }
        const instance = type.instantiate(options);
        result[id] = pathsBelow(instance, "", [instance]).sort();
    });
    fs.writeFileSync(process.argv[2], JSON.stringify(result));
    space.dispose();
}

main().then(() => process.exit(0), (error) => {
    console.error(error);
    process.exit(1);
});
