using System.CommandLine;
using LanguageExt;
using PureCorrect.Cli.Files;
using PureCorrect.Cli.Shell;
using PureCorrect.Cli.Views;
using PureCorrect.Formats;

namespace PureCorrect.Cli.Commands;

/// <summary>A command whose first argument is a model.</summary>
internal abstract class ModelCommand : Command
{
    private readonly Argument<string> model = new("MODEL")
    {
        Description = "An MPS, LP, CSV, TSV, JSON or xlsx file, gzipped or not, or - for standard input",
    };

    private readonly System.CommandLine.Option<bool> json = new("--json")
    {
        Description = "Print one JSON object and nothing else",
    };

    private readonly ChoiceOption format = new(
        "--format",
        "The model's format, if its name and content do not tell",
        "mps",
        "lp",
        "csv",
        "tsv",
        "json",
        "xlsx"
    );

    protected ModelCommand(string name, string description)
        : base(name, description)
    {
        Add(model);
        Add(json);
        Add(format);
    }

    public Either<Failure, ExitCode> Run(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetRequiredValue(model);
        return path.StartsWith("--", StringComparison.Ordinal)
            ? new Failure($"there is no option {path}; see purecorrect {Name} --help")
            : InputFile
                .Model(terminal, path, (ModelFormat?)format.Index(parsed))
                .Bind(read => Run(new(parsed, terminal, path, read, parsed.GetValue(json))));
    }

    protected abstract Either<Failure, ExitCode> Run(Invocation call);
}
