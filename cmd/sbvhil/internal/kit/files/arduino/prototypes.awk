# As the Arduino IDE does, declares a sketch's functions ahead of the first one, so that their order is free.
# Give it the sketch twice.
function defines(line, following) {
	sub(/\r$/, "", line)
	sub(/[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)$/, "", line)
	if (line !~ /^[A-Za-z_][A-Za-z0-9_<> \t*&]*[ \t*&][A-Za-z_][A-Za-z0-9_]*[ \t]*\([^;{}=]*\)[ \t]*(\{.*)?$/) return ""
	if (line ~ /^(else|return|template|typedef)[^A-Za-z0-9_]/ || (line !~ /\{/ && following !~ /^[ \t]*\{/)) return ""
	sub(/[ \t]*\{.*$/, "", line)
	return line ";\n"
}
NR == FNR {
	if (FNR == 1) sub(/^\357\273\277/, "")
	lines[FNR] = $0
	next
}
FNR == 1 {
	for (n = 1; n in lines; n++) {
		if (depth == 0 && (prototype = defines(lines[n], (n + 1) in lines ? lines[n + 1] : "")) != "" && lines[n - 1] !~ /^template/) {
			prototypes = prototypes prototype
			if (!first) first = n
		}
		code = lines[n]
		gsub(/"([^"\\]|\\.)*"|'([^'\\]|\\.)'|\/\/.*/, "", code)
		depth += gsub(/\{/, "", code) - gsub(/\}/, "", code)
	}
	printf "#include <Arduino.h>\n#line 1 \"%s\"\n", FILENAME
}
FNR == first { printf "%s#line %d \"%s\"\n", prototypes, FNR, FILENAME }
{ print lines[FNR] }
