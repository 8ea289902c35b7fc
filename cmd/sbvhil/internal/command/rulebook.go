package command

// Each of these adds its commands to the menu, and the last the rules that they work with.
import (
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/campaigncmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/cataloguecmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/logcmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/passagecmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/reportcmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/rigcmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/runcmd"
	_ "github.com/sbvhil/sbvhil/cmd/sbvhil/internal/command/simcmd"
	_ "github.com/sbvhil/sbvhil/specs/builtin"
)
