// Loads lists of NodeSets with node-opcua, each into a fresh address space.
// Standard input: {NAME: [files]}. The answer, {NAME: "" or the failure}, goes to the file named by the first argument.
const fs = require("node:fs");
const { AddressSpace, generateAddressSpace } = require("node-opcua");

async function main() {
    const answer = {};
    for (const [name, files] of Object.entries(JSON.parse(fs.readFileSync(0, "utf8")))) {
        const space = AddressSpace.create();
        answer[name] = await generateAddressSpace(space, files).then(() => "", (error) => `failed: ${error.message}`);
        space.dispose();
    }
    fs.writeFileSync(process.argv[2], JSON.stringify(answer));
}

main().then(() => process.exit(0), (error) => {
    console.error(error);
    process.exit(1);
});
