ReadPackage("gfmat", "gap/elements.g");
ReadPackage("gfmat", "gap/arguments.g");
ReadPackage("gfmat", "gap/calls.g");
ReadPackage("gfmat", "gap/matrices.g");
ReadPackage("gfmat", "gap/modules.g");
ReadPackage("gfmat", "gap/methods.g");
ReadPackage("gfmat", "gap/mtx.g");
ReadPackage("gfmat", "gap/switch.g");
