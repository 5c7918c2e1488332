import vtkXMLImageDataReader from '@kitware/vtk.js/IO/XML/XMLImageDataReader.js';

export function readVti(bytes: Uint8Array) {
  const reader = vtkXMLImageDataReader.newInstance();
  reader.parseAsArrayBuffer(new Uint8Array(bytes).buffer);
  return reader.getOutputData(0);
}
