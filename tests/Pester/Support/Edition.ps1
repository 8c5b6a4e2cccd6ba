# Whether the module runs on its net472 assemblies. They are for Windows, and cannot create a file with Unix permissions.
$isFramework = [BinaryTools.Endian].Assembly.GetReferencedAssemblies().Name -contains 'mscorlib'
$knowsUnix = $env:OS -ne 'Windows_NT' -and -not $isFramework

# PowerShell 7 cannot load the System.Reflection.Metadata of net472 beside its own. The Mono edition tests that code.
$lacksMetadata = $isFramework -and $PSEdition -eq 'Core'

# Wine has gaps of its own. A test that is skipped for one names it.
$isWine = $env:OS -eq 'Windows_NT' -and (Test-Path HKLM:\Software\Wine)
