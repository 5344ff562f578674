namespace EhOfdma;

/// <summary>A choice for one subcarrier of one TTI, counted from 1. <c>Mcs</c> 0 is silent and needs no user.</summary>
public sealed record Assignment(int Tti, int Subcarrier, int? User, int Mcs);

/// <summary>A choice with the rate that it yields and the watts that it takes.</summary>
public sealed record AllocationRow(int Tti, int Subcarrier, int? User, int Mcs, double Rate, double Power);

/// <summary>One TTI's energy in watts. <c>Battery</c> is the charge after the harvest and any spill, before use.</summary>
public sealed record EnergyRow(int Tti, double Harvest, double Battery, double Used, double Spilled, double Rate);
