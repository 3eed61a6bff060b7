using System.Runtime.InteropServices;

namespace PureCorrect.Diagnosis.Engine;

/// <summary>The part of HiGHS's C interface that is used, and where its library lies.</summary>
internal static unsafe partial class HighsLibrary
{
    /// <summary>What a function returns for an error.</summary>
    public const int Failed = -1;

    private const string Name = "highs";

    private static readonly Lazy<bool> Loaded = new(Load);

    /// <summary>Gets a value indicating whether the library exists for this platform. Asking loads it.</summary>
    public static bool IsAvailable => Loaded.Value;

    public static string Platform => $"{System}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";

    private static string System =>
        (OperatingSystem.IsWindows(), OperatingSystem.IsMacOS()) switch
        {
            (true, _) => "win",
            (_, true) => "osx",
            _ => "linux",
        };

    [LibraryImport(Name, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Name, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Name, EntryPoint = "Highs_setBoolOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetFlag(nint highs, string option, int value);

    [LibraryImport(Name, EntryPoint = "Highs_setIntOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetOption(nint highs, string option, int value);

    [LibraryImport(Name, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetOption(nint highs, string option, double value);

    [LibraryImport(Name, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetOption(nint highs, string option, string value);

    [LibraryImport(Name, EntryPoint = "Highs_passMip")]
    public static partial int PassModel(
        nint highs,
        int columnCount,
        int rowCount,
        int entryCount,
        int format,
        int sense,
        double offset,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower,
        ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indexes,
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> integrality
    );

    [LibraryImport(Name, EntryPoint = "Highs_changeColsCostByRange")]
    public static partial int SetCosts(nint highs, int first, int last, ReadOnlySpan<double> costs);

    [LibraryImport(Name, EntryPoint = "Highs_changeColsBoundsByRange")]
    public static partial int SetBounds(
        nint highs,
        int first,
        int last,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Name, EntryPoint = "Highs_changeRowsBoundsBySet")]
    public static partial int SetSides(
        nint highs,
        int count,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper
    );

    [LibraryImport(Name, EntryPoint = "Highs_changeCoeff")]
    public static partial void SetEntry(nint highs, int row, int column, double value);

    [LibraryImport(Name, EntryPoint = "Highs_setSolution")]
    public static partial void SetStart(
        nint highs,
        ReadOnlySpan<double> x,
        nint rowValues,
        nint columnDuals,
        nint rowDuals
    );

    [LibraryImport(Name, EntryPoint = "Highs_setCallback")]
    public static partial void SetCallback(
        nint highs,
        delegate* unmanaged<int, nint, nint, int*, nint, void> callback,
        nint data
    );

    [LibraryImport(Name, EntryPoint = "Highs_startCallback")]
    public static partial void StartCallback(nint highs, int kind);

    [LibraryImport(Name, EntryPoint = "Highs_getCallbackDataOutItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void* CallbackItem(nint data, string item);

    [LibraryImport(Name, EntryPoint = "Highs_clearSolver")]
    public static partial void ForgetBasis(nint highs);

    [LibraryImport(Name, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Name, EntryPoint = "Highs_getModelStatus")]
    public static partial HighsStatus Status(nint highs);

    [LibraryImport(Name, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GetInfo(nint highs, string item, out int value);

    [LibraryImport(Name, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GetInfo(nint highs, string item, out double value);

    [LibraryImport(Name, EntryPoint = "Highs_getSolution")]
    public static partial void GetSolution(
        nint highs,
        Span<double> x,
        nint columnDuals,
        nint rowValues,
        Span<double> rowDuals
    );

    [LibraryImport(Name, EntryPoint = "Highs_getDualRay")]
    public static partial int GetRay(nint highs, out int hasRay, Span<double> ray);

    private static bool Load()
    {
        var file = System switch
        {
            "win" => "highs.dll",
            "osx" => "libhighs.1.dylib",
            _ => "libhighs.so.1",
        };
        var assembly = typeof(HighsLibrary).Assembly;
        var besideProgram = Path.Combine(AppContext.BaseDirectory, "runtimes", Platform, "native", file);
        if (
            !NativeLibrary.TryLoad(besideProgram, out var library)
            && !NativeLibrary.TryLoad(file, assembly, DllImportSearchPath.AssemblyDirectory, out library)
        )
        {
            return false;
        }

        NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Name ? library : 0);
        return true;
    }
}
