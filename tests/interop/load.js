// Loads NodeSets with node-opcua and gives the values of some Variables as plain JSON.
// Standard input: {files, values: ["nsu=URI;i=5"]}. The answer goes to the file named by the first argument.
const fs = require("node:fs");
const { AddressSpace, generateAddressSpace } = require("node-opcua");
const { plainVariant } = require("./plain.js");

async function main() {
    const { files, values } = JSON.parse(fs.readFileSync(0, "utf8"));
    const space = AddressSpace.create();
    await generateAddressSpace(space, files);
    const answer = {};
    for (const id of values) {
        const [, uri, identifier] = id.match(/^nsu=([^;]*);(.*)$/);
        const variable = space.findNode(`ns=${space.getNamespaceIndex(uri)};${identifier}`);
        answer[id] = plainVariant(variable.readValue().value, space.getNamespaceArray().map((each) => each.namespaceUri));
    }
    fs.writeFileSync(process.argv[2], JSON.stringify(answer));
    space.dispose();
}

main().then(() => process.exit(0), (error) => {
    console.error(error);
    process.exit(1);
});
