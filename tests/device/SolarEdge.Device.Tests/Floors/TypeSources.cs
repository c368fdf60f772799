using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using TypeDefinition = Mono.Cecil.TypeDefinition;

namespace SolarEdge.Device.Floors;

/// <summary>The files in which each type is declared, from a portable PDB. Namespaces do not tell.</summary>
internal sealed class TypeSources : IDisposable
{
    // Where the compiler lists the files of a type that has no code, such as an enumeration or an interface.
    private static readonly Guid TypeDefinitionDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    private readonly MetadataReaderProvider _provider;
    private readonly MetadataReader _pdb;

    public TypeSources(string pdbPath)
    {
        _provider = MetadataReaderProvider.FromPortablePdbImage([.. File.ReadAllBytes(pdbPath)]);
        _pdb = _provider.GetMetadataReader();
    }

    /// <summary>The files of a type and of those nested in it. A type that the compiler made up has none.</summary>
    public IEnumerable<string> Of(TypeDefinition type) => Documents(type).Distinct().Select(document => _pdb.GetString(_pdb.GetDocument(document).Name));

    public void Dispose() => _provider.Dispose();

    private List<DocumentHandle> Documents(TypeDefinition type)
    {
        List<DocumentHandle> documents =
        [
            .. type.NestedTypes.SelectMany(Documents),
            .. type.Methods.SelectMany(method => _pdb.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle((int)method.MetadataToken.RID)).GetSequencePoints())
                .Select(point => point.Document),
        ];
        foreach (CustomDebugInformation entry in _pdb.GetCustomDebugInformation(MetadataTokens.EntityHandle(type.MetadataToken.ToInt32())).Select(_pdb.GetCustomDebugInformation))
        {
            for (BlobReader rows = _pdb.GetBlobReader(entry.Value); _pdb.GetGuid(entry.Kind) == TypeDefinitionDocuments && rows.RemainingBytes > 0;)
            {
                documents.Add(MetadataTokens.DocumentHandle(rows.ReadCompressedInteger()));
            }
        }

        return documents;
    }
}
