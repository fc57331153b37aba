# From the header, a call of each function with zeros for all its arguments.
/^(gfmat_status|void) gfmat_/ {
    declaration = $0
    while (declaration !~ /;/ && (getline line) > 0)
        declaration = declaration line
    call = $2
    sub(/\(.*/, "(0", call)
    for (commas = gsub(/,/, "", declaration); commas > 0; commas--)
        call = call ", 0"
    print ($1 == "void" ? call ");" : "FAILS(" call "), GFMAT_NULL_POINTER, \"null\");")
}
