using System.Reflection;
using System.Runtime.Loader;

namespace BinaryTools.Isolation;

internal static partial class PrivateLibraries
{
    private static partial Assembly Load(string path) =>
        new PrivateContext(Path.GetDirectoryName(path)!).LoadFromAssemblyPath(path);

    /// <summary>
    /// .NET holds one version of an assembly in each context. Only what is loaded into this one can ask it for
    /// anything.
    /// </summary>
    private sealed class PrivateContext(string folder) : AssemblyLoadContext("BinaryTools")
    {
        protected override Assembly? Load(AssemblyName name) =>
            name.Name switch
            {
                "BinaryTools.Core" => typeof(PrivateLibraries).Assembly,
                "System.IO.Hashing" or "YamlDotNet" or "ICSharpCode.SharpZipLib" or "ZstdSharp" => LoadFromAssemblyPath(
                    Path.Combine(folder, $"{name.Name}.dll")
                ),
                _ => null,
            };
    }
}
