SetPackageInfo(rec(
  PackageName := "gfmat",
  Subtitle := "Fast, proven dense linear algebra over finite fields",
  Version := "0.1.0",
  Date := "20/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "dev",
  Persons := [],
  # GAP insists on these four. The package has no site yet, so they name a domain that cannot exist,
  # and the banner leaves them out.
  PackageWWWHome := "https://gfmat.invalid/",
  README_URL := "https://gfmat.invalid/README.md",
  PackageInfoURL := "https://gfmat.invalid/PackageInfo.g",
  ArchiveURL := "https://gfmat.invalid/gfmat-0.1.0",
  ArchiveFormats := ".tar.gz",
  BannerString := Concatenation("Loading gfmat ", ~.Version, ". See ?GFMAT.InstallMethods\n"),
  PackageDoc := [rec(
    BookName := "gfmat",
    LongTitle := "Fast, proven dense linear algebra over finite fields",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    PDFFile := "doc/manual.pdf",
    SixFile := "doc/manual.six",
  )],
  AbstractHTML := "Polynomials, normal forms, orders and composition factors of matrices.",
  Keywords := ["finite field", "matrix", "minimal polynomial", "normal form", "MeatAxe"],
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := ["a C compiler, and Rust or the installed C library of gfmat"],
  ),
  AvailabilityTest := function()
    if not IsKernelExtensionAvailable("gfmat") then
      LogPackageLoadingMessage(PACKAGE_WARNING,
        "the kernel extension is not built: run ./configure && make in the package's folder");
      return false;
    fi;
    return true;
  end,
  TestFile := "tst/testall.g",
));
