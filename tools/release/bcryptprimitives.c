/* Rust asks Windows for random bytes through this library, which Wine 8 lacks. It goes only in the test's Wine prefix. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, (ULONG)count); }
