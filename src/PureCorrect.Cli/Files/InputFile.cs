using LanguageExt;
using PureCorrect.Formats;

namespace PureCorrect.Cli.Files;

/// <summary>Opens what the user named, with "-" for standard input.</summary>
internal static class InputFile
{
    public static Either<Failure, NamedModel> Model(Terminal terminal, string path, ModelFormat? format = null) =>
        Read(terminal, path, stream => ModelFile.Read(stream, format ?? ModelFile.FormatOf(path)))
            .Map(model =>
            {
                foreach (var warning in model.Warnings.Take(20))
                {
                    terminal.Complain($"warning: {Failure.Locate(path, warning)}");
                }

                if (model.Warnings.Count > 20)
                {
                    terminal.Complain($"warning: {path}: {model.Warnings.Count - 20} more warnings are not shown");
                }

                return model;
            });

    public static Either<Failure, T> Read<T>(
        Terminal terminal,
        string path,
        Func<Stream, Either<FormatIssue, T>> read
    ) => Open(terminal, path, read).Bind(result => result.MapLeft(issue => Failure.In(path, issue)));

    public static Either<Failure, T> Open<T>(Terminal terminal, string path, Func<Stream, T> use)
    {
        try
        {
            using var stream = path == "-" ? terminal.OpenInput() : File.OpenRead(path);
            return use(stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || path.Length == 0)
        {
            var cause =
                fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "there is no such file"
                : Directory.Exists(path) ? "this is a folder, not a file"
                : fault.Message;
            return new Failure($"{path}: {cause}");
        }
    }
}
