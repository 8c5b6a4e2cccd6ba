using System.Reflection;

namespace BinaryTools.Isolation;

/// <summary>
/// Loads the code that uses third-party libraries. Other modules bring their own versions of those, so the engine names
/// none, and BinaryTools.Libraries is loaded on first use. That takes no process-wide resolver, and leaves nothing to
/// undo.
/// </summary>
internal static partial class PrivateLibraries
{
    private static readonly object Gate = new();
    private static Assembly? _assembly;

    /// <summary>
    /// Makes an object of a class in BinaryTools.Libraries, which derives from one of the caller's own.
    /// </summary>
    public static T Create<T>(string typeName, params object[] arguments)
    {
        Type type = Loaded().GetType(typeName, throwOnError: true)!;
        return (T)Activator.CreateInstance(type, arguments)!;
    }

    private static Assembly Loaded()
    {
        lock (Gate)
        {
            return _assembly ??= Load(Locate());
        }
    }

    private static string Locate()
    {
        string folder = Path.GetDirectoryName(typeof(PrivateLibraries).Assembly.Location)!;
        string path = Path.Combine(folder, "BinaryTools.Libraries.dll");
        if (!File.Exists(path))
        {
            throw Fail.IOError("A part of the module is missing. Install it again, and start a new PowerShell.")
                .In(path);
        }

        return path;
    }

    private static partial Assembly Load(string path);
}
