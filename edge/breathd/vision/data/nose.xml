<?xml version="1.0"?>
<!-- The nose cascade of breathd (Apache-2.0), made by training/. Trained on drawn faces and on DeBruine (2016), Young adult composite faces, doi:10.6084/m9.figshare.4055130.v1 (CC BY). -->
<opencv_storage>
<cascade type_id="opencv-cascade-classifier">
<stageType>BOOST</stageType><featureType>HAAR</featureType><height>15</height><width>18</width>
<featureParams><maxCatCount>0</maxCatCount></featureParams><stageNum>8</stageNum>
<stages>
<_><stageThreshold>-1.515365e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 0 -2.422526e-01</internalNodes><leafValues>7.399869e-01 -7.630332e-01</leafValues></_>
<_><internalNodes>0 -1 1 -7.351646e-03</internalNodes><leafValues>4.669405e-01 -7.050564e-01</leafValues></_>
<_><internalNodes>0 -1 2 1.431819e-02</internalNodes><leafValues>-5.646667e-01 4.650849e-01</leafValues></_>
<_><internalNodes>0 -1 3 6.940153e-03</internalNodes><leafValues>-4.341740e-01 4.238398e-01</leafValues></_>
<_><internalNodes>0 -1 4 4.028423e-03</internalNodes><leafValues>1.945259e-01 -8.038989e-01</leafValues></_>
<_><internalNodes>0 -1 5 -1.669688e-02</internalNodes><leafValues>3.854797e-01 -3.943861e-01</leafValues></_>
<_><internalNodes>0 -1 6 2.037296e-02</internalNodes><leafValues>1.870224e-01 -7.513524e-01</leafValues></_>
<_><internalNodes>0 -1 7 9.570430e-03</internalNodes><leafValues>1.145301e-01 -8.567622e-01</leafValues></_>
<_><internalNodes>0 -1 8 -5.963013e-02</internalNodes><leafValues>-8.147420e-01 9.522162e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.422185e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 9 4.974927e-02</internalNodes><leafValues>-6.396926e-01 6.220764e-01</leafValues></_>
<_><internalNodes>0 -1 10 -2.420677e-03</internalNodes><leafValues>2.538955e-01 -7.201952e-01</leafValues></_>
<_><internalNodes>0 -1 11 -2.688690e-03</internalNodes><leafValues>2.283682e-01 -7.117400e-01</leafValues></_>
<_><internalNodes>0 -1 12 -6.946989e-02</internalNodes><leafValues>3.762883e-01 -4.783999e-01</leafValues></_>
<_><internalNodes>0 -1 13 5.427560e-03</internalNodes><leafValues>1.593443e-01 -7.884516e-01</leafValues></_>
<_><internalNodes>0 -1 14 -1.442079e-02</internalNodes><leafValues>-9.089285e-01 1.115035e-01</leafValues></_>
<_><internalNodes>0 -1 15 -1.060251e-02</internalNodes><leafValues>3.547600e-01 -3.448021e-01</leafValues></_>
<_><internalNodes>0 -1 16 1.196191e-02</internalNodes><leafValues>1.439407e-01 -7.175410e-01</leafValues></_>
<_><internalNodes>0 -1 17 2.180754e-02</internalNodes><leafValues>1.168481e-01 -7.773708e-01</leafValues></_>
<_><internalNodes>0 -1 18 -3.935370e-03</internalNodes><leafValues>2.686477e-01 -3.625180e-01</leafValues></_>
<_><internalNodes>0 -1 19 1.176040e-02</internalNodes><leafValues>1.223150e-01 -8.544821e-01</leafValues></_>
<_><internalNodes>0 -1 20 -5.126681e-02</internalNodes><leafValues>-7.884035e-01 9.083377e-02</leafValues></_>
<_><internalNodes>0 -1 21 -1.408384e-01</internalNodes><leafValues>-7.362986e-01 1.107849e-01</leafValues></_>
<_><internalNodes>0 -1 22 -3.446558e-02</internalNodes><leafValues>-6.144207e-01 1.240045e-01</leafValues></_>
<_><internalNodes>0 -1 23 3.589974e-02</internalNodes><leafValues>8.159638e-02 -8.186750e-01</leafValues></_>
<_><internalNodes>0 -1 24 -2.208818e-02</internalNodes><leafValues>4.419630e-01 -1.858998e-01</leafValues></_>
<_><internalNodes>0 -1 25 1.477906e-02</internalNodes><leafValues>1.626180e-01 -5.456282e-01</leafValues></_>
<_><internalNodes>0 -1 26 9.068051e-03</internalNodes><leafValues>1.051261e-01 -7.795927e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.613114e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 27 -9.207224e-02</internalNodes><leafValues>4.255862e-01 -5.600951e-01</leafValues></_>
<_><internalNodes>0 -1 28 4.089381e-03</internalNodes><leafValues>-5.572149e-01 3.334539e-01</leafValues></_>
<_><internalNodes>0 -1 29 -1.594560e-02</internalNodes><leafValues>4.363235e-01 -3.390786e-01</leafValues></_>
<_><internalNodes>0 -1 30 2.717075e-03</internalNodes><leafValues>-6.355814e-01 2.197106e-01</leafValues></_>
<_><internalNodes>0 -1 31 -1.825199e-03</internalNodes><leafValues>1.783291e-01 -5.056606e-01</leafValues></_>
<_><internalNodes>0 -1 32 -9.488942e-02</internalNodes><leafValues>-5.863963e-01 1.648192e-01</leafValues></_>
<_><internalNodes>0 -1 33 6.736062e-03</internalNodes><leafValues>1.365662e-01 -6.492508e-01</leafValues></_>
<_><internalNodes>0 -1 34 -1.049925e-02</internalNodes><leafValues>-8.209087e-01 1.089840e-01</leafValues></_>
<_><internalNodes>0 -1 35 -2.680698e-01</internalNodes><leafValues>4.738227e-01 -2.184359e-01</leafValues></_>
<_><internalNodes>0 -1 36 8.704793e-02</internalNodes><leafValues>-1.253749e-01 6.314542e-01</leafValues></_>
<_><internalNodes>0 -1 37 -3.306578e-02</internalNodes><leafValues>5.407088e-01 -1.397436e-01</leafValues></_>
<_><internalNodes>0 -1 38 4.182252e-02</internalNodes><leafValues>-1.432030e-01 6.327781e-01</leafValues></_>
<_><internalNodes>0 -1 39 2.012199e-02</internalNodes><leafValues>1.310723e-01 -6.904901e-01</leafValues></_>
<_><internalNodes>0 -1 40 -1.934223e-02</internalNodes><leafValues>2.340958e-01 -3.413832e-01</leafValues></_>
<_><internalNodes>0 -1 41 3.936398e-02</internalNodes><leafValues>1.220246e-01 -6.727269e-01</leafValues></_>
<_><internalNodes>0 -1 42 3.070369e-02</internalNodes><leafValues>-2.157859e-01 3.228949e-01</leafValues></_>
<_><internalNodes>0 -1 43 -8.944156e-02</internalNodes><leafValues>-7.910596e-01 9.657249e-02</leafValues></_>
<_><internalNodes>0 -1 44 1.346429e-02</internalNodes><leafValues>6.950389e-02 -7.579953e-01</leafValues></_>
<_><internalNodes>0 -1 45 5.562336e-03</internalNodes><leafValues>8.530331e-02 -6.772111e-01</leafValues></_>
<_><internalNodes>0 -1 46 2.088149e-02</internalNodes><leafValues>6.385528e-02 -7.969349e-01</leafValues></_>
<_><internalNodes>0 -1 47 -1.367295e-02</internalNodes><leafValues>-7.582680e-01 6.160242e-02</leafValues></_>
<_><internalNodes>0 -1 48 4.036936e-02</internalNodes><leafValues>-1.976121e-01 3.019902e-01</leafValues></_>
<_><internalNodes>0 -1 49 -6.974243e-03</internalNodes><leafValues>-6.878760e-01 8.341174e-02</leafValues></_>
<_><internalNodes>0 -1 50 3.293028e-03</internalNodes><leafValues>-1.978309e-01 2.899943e-01</leafValues></_>
<_><internalNodes>0 -1 51 7.388530e-04</internalNodes><leafValues>-2.500070e-01 2.126239e-01</leafValues></_>
<_><internalNodes>0 -1 52 8.359031e-02</internalNodes><leafValues>7.273213e-02 -7.336382e-01</leafValues></_>
<_><internalNodes>0 -1 53 -5.123821e-03</internalNodes><leafValues>1.684094e-01 -3.299156e-01</leafValues></_>
<_><internalNodes>0 -1 54 -4.867507e-02</internalNodes><leafValues>1.616280e-01 -3.239802e-01</leafValues></_>
<_><internalNodes>0 -1 55 1.699040e-02</internalNodes><leafValues>-1.239181e-01 5.182221e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.573990e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 56 1.471272e-01</internalNodes><leafValues>-3.954624e-01 4.388298e-01</leafValues></_>
<_><internalNodes>0 -1 57 6.459151e-02</internalNodes><leafValues>-2.121582e-01 4.800545e-01</leafValues></_>
<_><internalNodes>0 -1 58 1.296803e-02</internalNodes><leafValues>-3.748035e-01 2.862808e-01</leafValues></_>
<_><internalNodes>0 -1 59 -1.629499e-02</internalNodes><leafValues>2.184570e-01 -4.433192e-01</leafValues></_>
<_><internalNodes>0 -1 60 1.148623e-02</internalNodes><leafValues>1.454964e-01 -5.607059e-01</leafValues></_>
<_><internalNodes>0 -1 61 -5.117417e-02</internalNodes><leafValues>-7.276728e-01 1.002245e-01</leafValues></_>
<_><internalNodes>0 -1 62 2.370055e-03</internalNodes><leafValues>1.717173e-01 -4.721752e-01</leafValues></_>
<_><internalNodes>0 -1 63 3.609379e-03</internalNodes><leafValues>1.307491e-01 -6.313807e-01</leafValues></_>
<_><internalNodes>0 -1 64 -1.758671e-02</internalNodes><leafValues>-7.870913e-01 8.720061e-02</leafValues></_>
<_><internalNodes>0 -1 65 -2.820143e-02</internalNodes><leafValues>-5.461276e-01 1.169046e-01</leafValues></_>
<_><internalNodes>0 -1 66 1.475449e-02</internalNodes><leafValues>9.754605e-02 -6.091978e-01</leafValues></_>
<_><internalNodes>0 -1 67 2.315652e-03</internalNodes><leafValues>9.140818e-02 -6.556646e-01</leafValues></_>
<_><internalNodes>0 -1 68 2.258238e-04</internalNodes><leafValues>-3.820995e-01 1.566026e-01</leafValues></_>
<_><internalNodes>0 -1 69 4.263648e-02</internalNodes><leafValues>9.392762e-02 -6.607663e-01</leafValues></_>
<_><internalNodes>0 -1 70 -2.392489e-02</internalNodes><leafValues>2.953135e-01 -2.067459e-01</leafValues></_>
<_><internalNodes>0 -1 71 8.215468e-03</internalNodes><leafValues>8.793507e-02 -7.417863e-01</leafValues></_>
<_><internalNodes>0 -1 10 2.041600e-03</internalNodes><leafValues>8.225411e-02 -5.798242e-01</leafValues></_>
<_><internalNodes>0 -1 73 9.235063e-03</internalNodes><leafValues>-3.278002e-01 1.870403e-01</leafValues></_>
<_><internalNodes>0 -1 74 -6.733185e-03</internalNodes><leafValues>4.635895e-01 -1.254367e-01</leafValues></_>
<_><internalNodes>0 -1 75 -2.108254e-02</internalNodes><leafValues>4.545968e-01 -1.226304e-01</leafValues></_>
<_><internalNodes>0 -1 71 -2.949602e-02</internalNodes><leafValues>-7.183044e-01 8.397503e-02</leafValues></_>
<_><internalNodes>0 -1 77 -1.559628e-02</internalNodes><leafValues>-8.510315e-01 5.228681e-02</leafValues></_>
<_><internalNodes>0 -1 78 -1.335528e-02</internalNodes><leafValues>-6.445922e-01 6.349445e-02</leafValues></_>
<_><internalNodes>0 -1 79 -2.026404e-03</internalNodes><leafValues>1.437340e-01 -4.375895e-01</leafValues></_>
<_><internalNodes>0 -1 80 1.154506e-01</internalNodes><leafValues>-1.122276e-01 4.894704e-01</leafValues></_>
<_><internalNodes>0 -1 81 -1.249278e-02</internalNodes><leafValues>2.929076e-01 -1.681506e-01</leafValues></_>
<_><internalNodes>0 -1 82 -1.341985e-02</internalNodes><leafValues>-8.328777e-01 6.346109e-02</leafValues></_>
<_><internalNodes>0 -1 83 -1.415772e-01</internalNodes><leafValues>3.328158e-01 -1.604502e-01</leafValues></_>
<_><internalNodes>0 -1 84 1.656351e-02</internalNodes><leafValues>-1.009629e-01 5.316123e-01</leafValues></_>
<_><internalNodes>0 -1 85 4.883768e-02</internalNodes><leafValues>8.147536e-02 -6.471685e-01</leafValues></_>
<_><internalNodes>0 -1 86 -3.016152e-02</internalNodes><leafValues>-7.282125e-01 5.628771e-02</leafValues></_>
<_><internalNodes>0 -1 87 1.570950e-02</internalNodes><leafValues>5.424404e-02 -7.034675e-01</leafValues></_>
<_><internalNodes>0 -1 88 -1.888921e-02</internalNodes><leafValues>-7.876539e-01 4.829934e-02</leafValues></_>
<_><internalNodes>0 -1 89 -9.544440e-03</internalNodes><leafValues>2.016726e-01 -2.542716e-01</leafValues></_>
<_><internalNodes>0 -1 90 -3.363073e-02</internalNodes><leafValues>3.092910e-01 -1.491360e-01</leafValues></_>
<_><internalNodes>0 -1 91 3.180658e-03</internalNodes><leafValues>9.159541e-02 -4.650826e-01</leafValues></_>
<_><internalNodes>0 -1 92 4.404334e-03</internalNodes><leafValues>-2.306218e-01 1.732619e-01</leafValues></_>
<_><internalNodes>0 -1 93 -4.353160e-02</internalNodes><leafValues>-6.799395e-01 5.690731e-02</leafValues></_>
<_><internalNodes>0 -1 94 -7.756254e-03</internalNodes><leafValues>-6.181508e-01 5.445266e-02</leafValues></_>
<_><internalNodes>0 -1 95 5.593636e-02</internalNodes><leafValues>6.761844e-02 -4.894977e-01</leafValues></_>
<_><internalNodes>0 -1 96 -8.324967e-02</internalNodes><leafValues>-8.165183e-01 4.159135e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.480700e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 97 8.091606e-03</internalNodes><leafValues>-5.608248e-01 2.871971e-01</leafValues></_>
<_><internalNodes>0 -1 98 -7.254760e-02</internalNodes><leafValues>2.349743e-01 -4.195288e-01</leafValues></_>
<_><internalNodes>0 -1 99 -9.151887e-03</internalNodes><leafValues>-4.716798e-01 1.870539e-01</leafValues></_>
<_><internalNodes>0 -1 100 -7.675561e-03</internalNodes><leafValues>2.067135e-01 -3.282112e-01</leafValues></_>
<_><internalNodes>0 -1 101 4.385486e-03</internalNodes><leafValues>1.109333e-01 -5.574931e-01</leafValues></_>
<_><internalNodes>0 -1 102 1.670993e-03</internalNodes><leafValues>8.923524e-02 -6.312024e-01</leafValues></_>
<_><internalNodes>0 -1 103 -2.366225e-02</internalNodes><leafValues>-7.370779e-01 6.735457e-02</leafValues></_>
<_><internalNodes>0 -1 104 -3.120443e-02</internalNodes><leafValues>1.640811e-01 -4.126799e-01</leafValues></_>
<_><internalNodes>0 -1 105 9.235024e-02</internalNodes><leafValues>7.216883e-02 -6.600204e-01</leafValues></_>
<_><internalNodes>0 -1 106 -5.768304e-03</internalNodes><leafValues>-6.436269e-01 6.566889e-02</leafValues></_>
<_><internalNodes>0 -1 107 -6.125443e-03</internalNodes><leafValues>-3.204014e-01 1.506998e-01</leafValues></_>
<_><internalNodes>0 -1 108 3.832152e-03</internalNodes><leafValues>-2.878398e-01 1.858420e-01</leafValues></_>
<_><internalNodes>0 -1 109 3.944988e-02</internalNodes><leafValues>-1.748605e-01 3.032502e-01</leafValues></_>
<_><internalNodes>0 -1 110 -6.038385e-02</internalNodes><leafValues>5.043096e-01 -1.092024e-01</leafValues></_>
<_><internalNodes>0 -1 111 -9.996539e-03</internalNodes><leafValues>-7.838995e-01 7.210582e-02</leafValues></_>
<_><internalNodes>0 -1 112 1.100948e-02</internalNodes><leafValues>5.761260e-02 -6.544056e-01</leafValues></_>
<_><internalNodes>0 -1 14 -1.889216e-02</internalNodes><leafValues>-9.085383e-01 3.961474e-02</leafValues></_>
<_><internalNodes>0 -1 114 -2.448819e-03</internalNodes><leafValues>1.431551e-01 -2.975477e-01</leafValues></_>
<_><internalNodes>0 -1 115 3.562973e-02</internalNodes><leafValues>5.607874e-02 -7.969053e-01</leafValues></_>
<_><internalNodes>0 -1 116 -1.087456e-01</internalNodes><leafValues>-7.819424e-01 4.961765e-02</leafValues></_>
<_><internalNodes>0 -1 117 -1.823905e-02</internalNodes><leafValues>2.283610e-01 -1.991638e-01</leafValues></_>
<_><internalNodes>0 -1 118 -1.247562e-02</internalNodes><leafValues>-7.488748e-01 6.655381e-02</leafValues></_>
<_><internalNodes>0 -1 119 5.462934e-02</internalNodes><leafValues>-1.492819e-01 3.352735e-01</leafValues></_>
<_><internalNodes>0 -1 120 2.890972e-02</internalNodes><leafValues>6.659504e-02 -7.615177e-01</leafValues></_>
<_><internalNodes>0 -1 121 -1.696128e-01</internalNodes><leafValues>2.570876e-01 -1.817927e-01</leafValues></_>
<_><internalNodes>0 -1 45 7.650083e-03</internalNodes><leafValues>6.031413e-02 -7.101756e-01</leafValues></_>
<_><internalNodes>0 -1 123 -5.151129e-02</internalNodes><leafValues>5.035768e-01 -8.541646e-02</leafValues></_>
<_><internalNodes>0 -1 124 3.344713e-02</internalNodes><leafValues>-1.226133e-01 3.295217e-01</leafValues></_>
<_><internalNodes>0 -1 125 -9.121264e-02</internalNodes><leafValues>-7.030635e-01 4.902041e-02</leafValues></_>
<_><internalNodes>0 -1 126 6.837045e-02</internalNodes><leafValues>-1.331710e-01 2.704759e-01</leafValues></_>
<_><internalNodes>0 -1 127 6.054469e-02</internalNodes><leafValues>6.580135e-02 -5.586531e-01</leafValues></_>
<_><internalNodes>0 -1 128 -9.708538e-03</internalNodes><leafValues>-5.682093e-01 5.174835e-02</leafValues></_>
<_><internalNodes>0 -1 129 -1.205286e-02</internalNodes><leafValues>3.544635e-01 -1.040342e-01</leafValues></_>
<_><internalNodes>0 -1 130 2.106257e-02</internalNodes><leafValues>4.174288e-02 -8.628866e-01</leafValues></_>
<_><internalNodes>0 -1 131 5.785034e-03</internalNodes><leafValues>6.933874e-02 -4.222037e-01</leafValues></_>
<_><internalNodes>0 -1 132 1.999916e-03</internalNodes><leafValues>-2.265418e-01 1.451532e-01</leafValues></_>
<_><internalNodes>0 -1 133 -6.992552e-03</internalNodes><leafValues>4.033451e-01 -9.172513e-02</leafValues></_>
<_><internalNodes>0 -1 134 -8.012059e-02</internalNodes><leafValues>-6.384780e-01 6.024613e-02</leafValues></_>
<_><internalNodes>0 -1 135 -6.525716e-04</internalNodes><leafValues>1.011054e-01 -3.394832e-01</leafValues></_>
<_><internalNodes>0 -1 136 1.268072e-01</internalNodes><leafValues>-7.037899e-02 5.497591e-01</leafValues></_>
<_><internalNodes>0 -1 137 6.326806e-03</internalNodes><leafValues>7.945810e-02 -4.026693e-01</leafValues></_>
<_><internalNodes>0 -1 138 1.768379e-02</internalNodes><leafValues>-1.490408e-01 2.438040e-01</leafValues></_>
<_><internalNodes>0 -1 139 -2.023161e-02</internalNodes><leafValues>-6.844309e-01 5.441165e-02</leafValues></_>
<_><internalNodes>0 -1 140 5.045631e-03</internalNodes><leafValues>-1.055270e-01 3.367483e-01</leafValues></_>
<_><internalNodes>0 -1 141 -4.626020e-02</internalNodes><leafValues>-9.301015e-01 3.697037e-02</leafValues></_>
<_><internalNodes>0 -1 142 1.836459e-02</internalNodes><leafValues>2.425552e-02 -8.169367e-01</leafValues></_>
<_><internalNodes>0 -1 143 -1.429312e-01</internalNodes><leafValues>-6.891178e-01 3.030516e-02</leafValues></_>
<_><internalNodes>0 -1 144 -6.696583e-03</internalNodes><leafValues>1.899835e-01 -1.607720e-01</leafValues></_>
<_><internalNodes>0 -1 145 -1.647605e-02</internalNodes><leafValues>4.388250e-01 -6.877010e-02</leafValues></_>
<_><internalNodes>0 -1 146 -1.177441e-01</internalNodes><leafValues>-7.043049e-01 5.043586e-02</leafValues></_>
<_><internalNodes>0 -1 147 1.433021e-02</internalNodes><leafValues>6.263021e-02 -4.068169e-01</leafValues></_>
<_><internalNodes>0 -1 148 3.748803e-02</internalNodes><leafValues>3.573680e-02 -6.992057e-01</leafValues></_>
<_><internalNodes>0 -1 149 3.190908e-02</internalNodes><leafValues>-1.903680e-01 1.475478e-01</leafValues></_>
<_><internalNodes>0 -1 150 -1.806148e-01</internalNodes><leafValues>4.899068e-01 -6.828732e-02</leafValues></_>
<_><internalNodes>0 -1 151 2.035793e-02</internalNodes><leafValues>-6.473594e-02 4.995562e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.449510e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 152 2.730554e-02</internalNodes><leafValues>-4.025898e-01 3.064456e-01</leafValues></_>
<_><internalNodes>0 -1 153 -2.532300e-02</internalNodes><leafValues>-5.088545e-01 1.914297e-01</leafValues></_>
<_><internalNodes>0 -1 154 -4.963577e-02</internalNodes><leafValues>1.911459e-01 -4.223484e-01</leafValues></_>
<_><internalNodes>0 -1 155 -3.965666e-04</internalNodes><leafValues>1.406067e-01 -4.288294e-01</leafValues></_>
<_><internalNodes>0 -1 156 -1.780955e-02</internalNodes><leafValues>-6.446645e-01 8.566976e-02</leafValues></_>
<_><internalNodes>0 -1 157 4.186612e-03</internalNodes><leafValues>8.321162e-02 -5.140024e-01</leafValues></_>
<_><internalNodes>0 -1 158 -7.559187e-03</internalNodes><leafValues>1.712471e-01 -2.650451e-01</leafValues></_>
<_><internalNodes>0 -1 159 3.347514e-02</internalNodes><leafValues>7.748026e-02 -7.484982e-01</leafValues></_>
<_><internalNodes>0 -1 160 -1.249219e-02</internalNodes><leafValues>-6.435359e-01 5.939146e-02</leafValues></_>
<_><internalNodes>0 -1 161 -3.884359e-02</internalNodes><leafValues>3.931676e-01 -1.390969e-01</leafValues></_>
<_><internalNodes>0 -1 26 -2.336222e-02</internalNodes><leafValues>-6.564706e-01 7.665079e-02</leafValues></_>
<_><internalNodes>0 -1 163 -3.194733e-02</internalNodes><leafValues>-6.913420e-01 5.147726e-02</leafValues></_>
<_><internalNodes>0 -1 164 -1.081002e-03</internalNodes><leafValues>1.536967e-01 -2.762464e-01</leafValues></_>
<_><internalNodes>0 -1 165 7.086420e-02</internalNodes><leafValues>4.790101e-02 -8.291205e-01</leafValues></_>
<_><internalNodes>0 -1 166 4.376301e-02</internalNodes><leafValues>3.698507e-02 -8.560147e-01</leafValues></_>
<_><internalNodes>0 -1 167 -3.426467e-03</internalNodes><leafValues>1.313128e-01 -2.996516e-01</leafValues></_>
<_><internalNodes>0 -1 168 3.634445e-03</internalNodes><leafValues>-3.087976e-01 1.472199e-01</leafValues></_>
<_><internalNodes>0 -1 169 -2.579397e-02</internalNodes><leafValues>-8.065253e-01 4.560343e-02</leafValues></_>
<_><internalNodes>0 -1 170 1.604410e-03</internalNodes><leafValues>-2.514986e-01 1.449840e-01</leafValues></_>
<_><internalNodes>0 -1 171 -1.562973e-02</internalNodes><leafValues>-6.487888e-01 5.711902e-02</leafValues></_>
<_><internalNodes>0 -1 172 -9.673420e-03</internalNodes><leafValues>-5.366295e-01 6.025422e-02</leafValues></_>
<_><internalNodes>0 -1 173 -2.147891e-02</internalNodes><leafValues>-7.446907e-01 4.054132e-02</leafValues></_>
<_><internalNodes>0 -1 174 -1.802741e-02</internalNodes><leafValues>-7.723315e-01 3.355717e-02</leafValues></_>
<_><internalNodes>0 -1 175 7.125054e-02</internalNodes><leafValues>4.311995e-02 -6.074696e-01</leafValues></_>
<_><internalNodes>0 -1 176 -3.086767e-03</internalNodes><leafValues>-4.617212e-01 7.037899e-02</leafValues></_>
<_><internalNodes>0 -1 177 2.791418e-02</internalNodes><leafValues>6.311279e-02 -4.634551e-01</leafValues></_>
<_><internalNodes>0 -1 178 -8.654460e-03</internalNodes><leafValues>3.291580e-01 -9.708066e-02</leafValues></_>
<_><internalNodes>0 -1 176 2.680102e-02</internalNodes><leafValues>3.805755e-02 -8.429527e-01</leafValues></_>
<_><internalNodes>0 -1 180 1.782661e-02</internalNodes><leafValues>-8.741082e-02 3.711771e-01</leafValues></_>
<_><internalNodes>0 -1 181 -1.124777e-02</internalNodes><leafValues>2.168074e-01 -1.768648e-01</leafValues></_>
<_><internalNodes>0 -1 182 -1.808094e-01</internalNodes><leafValues>4.970398e-01 -6.151265e-02</leafValues></_>
<_><internalNodes>0 -1 183 -2.756608e-02</internalNodes><leafValues>-7.196285e-01 4.505447e-02</leafValues></_>
<_><internalNodes>0 -1 107 3.148535e-03</internalNodes><leafValues>-2.130868e-01 1.590847e-01</leafValues></_>
<_><internalNodes>0 -1 185 2.134511e-03</internalNodes><leafValues>-2.793048e-01 1.304593e-01</leafValues></_>
<_><internalNodes>0 -1 186 -1.490485e-02</internalNodes><leafValues>-7.626151e-01 4.060885e-02</leafValues></_>
<_><internalNodes>0 -1 187 1.354710e-02</internalNodes><leafValues>4.698699e-02 -5.726323e-01</leafValues></_>
<_><internalNodes>0 -1 171 2.226782e-03</internalNodes><leafValues>5.409179e-02 -5.414873e-01</leafValues></_>
<_><internalNodes>0 -1 189 4.999551e-03</internalNodes><leafValues>4.508178e-02 -5.763254e-01</leafValues></_>
<_><internalNodes>0 -1 190 -4.731212e-02</internalNodes><leafValues>-5.456122e-01 5.075760e-02</leafValues></_>
<_><internalNodes>0 -1 191 -5.784898e-02</internalNodes><leafValues>-8.538058e-01 2.932583e-02</leafValues></_>
<_><internalNodes>0 -1 192 1.017484e-02</internalNodes><leafValues>6.360574e-02 -4.126663e-01</leafValues></_>
<_><internalNodes>0 -1 193 4.249295e-02</internalNodes><leafValues>5.887624e-02 -5.212912e-01</leafValues></_>
<_><internalNodes>0 -1 194 -9.141905e-03</internalNodes><leafValues>4.160848e-01 -8.877396e-02</leafValues></_>
<_><internalNodes>0 -1 195 -4.810943e-02</internalNodes><leafValues>-4.902604e-01 6.284360e-02</leafValues></_>
<_><internalNodes>0 -1 196 1.146836e-02</internalNodes><leafValues>8.403115e-02 -3.519487e-01</leafValues></_>
<_><internalNodes>0 -1 197 1.625048e-02</internalNodes><leafValues>-7.970334e-02 3.812250e-01</leafValues></_>
<_><internalNodes>0 -1 198 -2.397354e-02</internalNodes><leafValues>-7.081580e-01 4.386855e-02</leafValues></_>
<_><internalNodes>0 -1 199 1.289857e-02</internalNodes><leafValues>-8.685653e-02 3.734899e-01</leafValues></_>
<_><internalNodes>0 -1 200 3.604926e-02</internalNodes><leafValues>5.697937e-02 -4.992307e-01</leafValues></_>
<_><internalNodes>0 -1 201 1.222849e-02</internalNodes><leafValues>4.450602e-02 -5.515678e-01</leafValues></_>
<_><internalNodes>0 -1 202 -8.117144e-03</internalNodes><leafValues>-6.389335e-01 3.137254e-02</leafValues></_>
<_><internalNodes>0 -1 203 8.712366e-02</internalNodes><leafValues>-4.794590e-02 5.469033e-01</leafValues></_>
<_><internalNodes>0 -1 204 -6.977849e-02</internalNodes><leafValues>-7.217740e-01 3.936592e-02</leafValues></_>
<_><internalNodes>0 -1 205 -2.416516e-01</internalNodes><leafValues>1.923025e-01 -1.368915e-01</leafValues></_>
<_><internalNodes>0 -1 206 -8.359293e-02</internalNodes><leafValues>-5.310530e-01 4.456864e-02</leafValues></_>
<_><internalNodes>0 -1 207 -4.349020e-02</internalNodes><leafValues>-6.353837e-01 3.213222e-02</leafValues></_>
<_><internalNodes>0 -1 208 4.446006e-02</internalNodes><leafValues>-1.475027e-01 1.790623e-01</leafValues></_>
<_><internalNodes>0 -1 209 -7.045799e-03</internalNodes><leafValues>4.623558e-01 -4.975786e-02</leafValues></_>
<_><internalNodes>0 -1 210 2.803894e-02</internalNodes><leafValues>-5.661693e-02 4.381930e-01</leafValues></_>
<_><internalNodes>0 -1 211 0.000000e+00</internalNodes><leafValues>1.848034e-01 -1.269089e-01</leafValues></_>
<_><internalNodes>0 -1 212 6.840709e-03</internalNodes><leafValues>-1.019695e-01 2.259470e-01</leafValues></_>
<_><internalNodes>0 -1 213 1.340007e-02</internalNodes><leafValues>3.828034e-02 -7.352730e-01</leafValues></_>
<_><internalNodes>0 -1 186 1.904838e-02</internalNodes><leafValues>2.056056e-02 -7.644549e-01</leafValues></_>
<_><internalNodes>0 -1 215 6.028959e-03</internalNodes><leafValues>-1.595680e-01 1.367838e-01</leafValues></_>
<_><internalNodes>0 -1 216 1.057982e-02</internalNodes><leafValues>5.972912e-02 -4.272461e-01</leafValues></_>
<_><internalNodes>0 -1 217 1.344400e-01</internalNodes><leafValues>-5.775040e-02 3.753166e-01</leafValues></_>
<_><internalNodes>0 -1 218 4.964164e-02</internalNodes><leafValues>-7.574953e-02 2.713373e-01</leafValues></_>
<_><internalNodes>0 -1 219 3.195852e-03</internalNodes><leafValues>1.430708e-01 -2.220802e-01</leafValues></_>
<_><internalNodes>0 -1 220 -1.464551e-02</internalNodes><leafValues>-3.421241e-01 8.037171e-02</leafValues></_>
<_><internalNodes>0 -1 221 -8.358521e-02</internalNodes><leafValues>-7.354597e-01 2.671960e-02</leafValues></_>
<_><internalNodes>0 -1 222 -4.945985e-04</internalNodes><leafValues>8.503674e-02 -2.421002e-01</leafValues></_>
<_><internalNodes>0 -1 172 9.733078e-03</internalNodes><leafValues>3.098784e-02 -6.799958e-01</leafValues></_>
<_><internalNodes>0 -1 224 -6.965194e-03</internalNodes><leafValues>-6.560863e-01 2.941509e-02</leafValues></_>
<_><internalNodes>0 -1 225 9.289285e-03</internalNodes><leafValues>4.039081e-02 -4.601215e-01</leafValues></_>
<_><internalNodes>0 -1 226 -3.686758e-02</internalNodes><leafValues>4.776239e-01 -4.379246e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.507159e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 227 1.100179e-02</internalNodes><leafValues>-4.425680e-01 2.627195e-01</leafValues></_>
<_><internalNodes>0 -1 228 -2.309417e-02</internalNodes><leafValues>-4.321468e-01 2.098387e-01</leafValues></_>
<_><internalNodes>0 -1 229 -8.028189e-03</internalNodes><leafValues>1.928660e-01 -3.522829e-01</leafValues></_>
<_><internalNodes>0 -1 230 -9.605043e-03</internalNodes><leafValues>-5.828727e-01 1.163501e-01</leafValues></_>
<_><internalNodes>0 -1 231 1.693817e-03</internalNodes><leafValues>8.031839e-02 -6.286710e-01</leafValues></_>
<_><internalNodes>0 -1 232 -3.895973e-03</internalNodes><leafValues>1.845098e-01 -2.965161e-01</leafValues></_>
<_><internalNodes>0 -1 233 1.034864e-02</internalNodes><leafValues>6.853592e-02 -7.257682e-01</leafValues></_>
<_><internalNodes>0 -1 234 1.229136e-03</internalNodes><leafValues>1.001007e-01 -4.212444e-01</leafValues></_>
<_><internalNodes>0 -1 235 -6.517664e-03</internalNodes><leafValues>-7.146294e-01 6.297647e-02</leafValues></_>
<_><internalNodes>0 -1 236 1.072209e-02</internalNodes><leafValues>9.813530e-02 -5.003231e-01</leafValues></_>
<_><internalNodes>0 -1 237 1.657773e-02</internalNodes><leafValues>6.103171e-02 -5.836117e-01</leafValues></_>
<_><internalNodes>0 -1 238 3.911710e-02</internalNodes><leafValues>-1.405998e-01 2.873336e-01</leafValues></_>
<_><internalNodes>0 -1 239 -3.075965e-02</internalNodes><leafValues>-6.891116e-01 5.955279e-02</leafValues></_>
<_><internalNodes>0 -1 240 -1.984823e-02</internalNodes><leafValues>-7.439579e-01 4.017918e-02</leafValues></_>
<_><internalNodes>0 -1 241 1.478068e-03</internalNodes><leafValues>-2.931100e-01 1.256419e-01</leafValues></_>
<_><internalNodes>0 -1 242 4.165273e-02</internalNodes><leafValues>6.659633e-02 -4.624096e-01</leafValues></_>
<_><internalNodes>0 -1 243 2.877591e-03</internalNodes><leafValues>-1.009544e-01 4.237630e-01</leafValues></_>
<_><internalNodes>0 -1 244 5.906135e-03</internalNodes><leafValues>5.829294e-02 -6.159391e-01</leafValues></_>
<_><internalNodes>0 -1 245 6.735659e-03</internalNodes><leafValues>5.279748e-02 -5.397444e-01</leafValues></_>
<_><internalNodes>0 -1 246 -5.207156e-01</internalNodes><leafValues>2.561664e-01 -1.319399e-01</leafValues></_>
<_><internalNodes>0 -1 247 1.715175e-03</internalNodes><leafValues>-2.341612e-01 1.475613e-01</leafValues></_>
<_><internalNodes>0 -1 248 5.672914e-03</internalNodes><leafValues>6.779413e-02 -4.604916e-01</leafValues></_>
<_><internalNodes>0 -1 249 -1.014279e-02</internalNodes><leafValues>-5.432226e-01 5.407138e-02</leafValues></_>
<_><internalNodes>0 -1 250 1.035952e-02</internalNodes><leafValues>-1.209567e-01 2.700676e-01</leafValues></_>
<_><internalNodes>0 -1 251 -8.691995e-03</internalNodes><leafValues>2.095723e-01 -1.357052e-01</leafValues></_>
<_><internalNodes>0 -1 252 -6.674435e-03</internalNodes><leafValues>-6.166703e-01 5.461647e-02</leafValues></_>
<_><internalNodes>0 -1 253 -3.281065e-03</internalNodes><leafValues>1.283629e-01 -2.083421e-01</leafValues></_>
<_><internalNodes>0 -1 254 1.960294e-02</internalNodes><leafValues>4.800214e-02 -5.956772e-01</leafValues></_>
<_><internalNodes>0 -1 255 -6.131520e-01</internalNodes><leafValues>5.134177e-01 -6.539228e-02</leafValues></_>
<_><internalNodes>0 -1 256 -5.278087e-03</internalNodes><leafValues>5.585435e-01 -4.663701e-02</leafValues></_>
<_><internalNodes>0 -1 257 -9.850744e-03</internalNodes><leafValues>2.050184e-01 -1.409651e-01</leafValues></_>
<_><internalNodes>0 -1 258 -2.185294e-02</internalNodes><leafValues>-4.058240e-01 8.231774e-02</leafValues></_>
<_><internalNodes>0 -1 237 -1.391350e-02</internalNodes><leafValues>-5.557162e-01 4.143646e-02</leafValues></_>
<_><internalNodes>0 -1 260 1.713325e-02</internalNodes><leafValues>-8.662316e-02 3.124215e-01</leafValues></_>
<_><internalNodes>0 -1 261 -4.867141e-02</internalNodes><leafValues>-5.254964e-01 5.121641e-02</leafValues></_>
<_><internalNodes>0 -1 262 3.004734e-03</internalNodes><leafValues>4.731457e-02 -4.511313e-01</leafValues></_>
<_><internalNodes>0 -1 263 1.010640e-02</internalNodes><leafValues>-1.754691e-01 1.348161e-01</leafValues></_>
<_><internalNodes>0 -1 264 -4.605278e-01</internalNodes><leafValues>7.993772e-01 -3.080797e-02</leafValues></_>
<_><internalNodes>0 -1 265 -1.421711e-02</internalNodes><leafValues>5.044640e-01 -4.331614e-02</leafValues></_>
<_><internalNodes>0 -1 266 -1.810441e-03</internalNodes><leafValues>2.089795e-01 -1.086306e-01</leafValues></_>
<_><internalNodes>0 -1 267 2.651632e-02</internalNodes><leafValues>3.439050e-02 -6.822480e-01</leafValues></_>
<_><internalNodes>0 -1 268 6.249267e-03</internalNodes><leafValues>-1.260233e-01 2.030952e-01</leafValues></_>
<_><internalNodes>0 -1 269 4.985470e-02</internalNodes><leafValues>4.569568e-02 -5.618625e-01</leafValues></_>
<_><internalNodes>0 -1 270 -8.092084e-02</internalNodes><leafValues>2.222907e-01 -1.203826e-01</leafValues></_>
<_><internalNodes>0 -1 271 -1.982174e-02</internalNodes><leafValues>-1.676846e-01 1.557906e-01</leafValues></_>
<_><internalNodes>0 -1 249 6.913133e-03</internalNodes><leafValues>3.938107e-02 -5.949339e-01</leafValues></_>
<_><internalNodes>0 -1 273 -3.578133e-02</internalNodes><leafValues>2.556987e-01 -9.380955e-02</leafValues></_>
<_><internalNodes>0 -1 274 2.666773e-02</internalNodes><leafValues>-7.542861e-02 3.617896e-01</leafValues></_>
<_><internalNodes>0 -1 275 -9.770403e-03</internalNodes><leafValues>-3.680351e-01 6.733487e-02</leafValues></_>
<_><internalNodes>0 -1 276 1.158247e-01</internalNodes><leafValues>3.907954e-02 -5.800957e-01</leafValues></_>
<_><internalNodes>0 -1 277 -3.763129e-02</internalNodes><leafValues>-7.033493e-01 2.861076e-02</leafValues></_>
<_><internalNodes>0 -1 278 -1.036557e-02</internalNodes><leafValues>3.389714e-01 -8.233092e-02</leafValues></_>
<_><internalNodes>0 -1 279 -2.731533e-01</internalNodes><leafValues>-3.542384e-01 6.837910e-02</leafValues></_>
<_><internalNodes>0 -1 280 1.852682e-03</internalNodes><leafValues>-2.805862e-01 1.165420e-01</leafValues></_>
<_><internalNodes>0 -1 199 1.831885e-02</internalNodes><leafValues>-6.770897e-02 4.341106e-01</leafValues></_>
<_><internalNodes>0 -1 282 -1.628785e-02</internalNodes><leafValues>1.963387e-01 -1.113356e-01</leafValues></_>
<_><internalNodes>0 -1 283 -7.980991e-02</internalNodes><leafValues>-6.119211e-01 4.927501e-02</leafValues></_>
<_><internalNodes>0 -1 284 -9.938449e-03</internalNodes><leafValues>-5.680232e-01 3.379272e-02</leafValues></_>
<_><internalNodes>0 -1 285 1.585604e-02</internalNodes><leafValues>-1.101305e-01 2.258266e-01</leafValues></_>
<_><internalNodes>0 -1 286 -2.430907e-03</internalNodes><leafValues>2.757823e-01 -1.200194e-01</leafValues></_>
<_><internalNodes>0 -1 287 4.966082e-02</internalNodes><leafValues>4.997493e-02 -4.438529e-01</leafValues></_>
<_><internalNodes>0 -1 288 2.514038e-03</internalNodes><leafValues>-1.686395e-01 1.412062e-01</leafValues></_>
<_><internalNodes>0 -1 289 3.103496e-03</internalNodes><leafValues>7.306830e-02 -2.997860e-01</leafValues></_>
<_><internalNodes>0 -1 290 2.531850e-02</internalNodes><leafValues>3.774066e-02 -5.494112e-01</leafValues></_>
<_><internalNodes>0 -1 255 1.332209e-02</internalNodes><leafValues>-1.065029e-01 2.075251e-01</leafValues></_>
<_><internalNodes>0 -1 292 -5.041790e-02</internalNodes><leafValues>1.444184e-01 -1.706019e-01</leafValues></_>
<_><internalNodes>0 -1 293 2.381337e-02</internalNodes><leafValues>5.784259e-02 -3.963394e-01</leafValues></_>
<_><internalNodes>0 -1 268 2.534961e-03</internalNodes><leafValues>-1.474731e-01 1.507731e-01</leafValues></_>
<_><internalNodes>0 -1 295 -1.557211e-03</internalNodes><leafValues>1.016235e-01 -2.260873e-01</leafValues></_>
<_><internalNodes>0 -1 296 5.574096e-03</internalNodes><leafValues>-6.699781e-02 4.195727e-01</leafValues></_>
<_><internalNodes>0 -1 297 5.561389e-02</internalNodes><leafValues>3.952520e-02 -5.696793e-01</leafValues></_>
<_><internalNodes>0 -1 298 1.019131e-03</internalNodes><leafValues>-2.509156e-01 7.383005e-02</leafValues></_>
<_><internalNodes>0 -1 299 -1.680660e-02</internalNodes><leafValues>-4.440308e-01 4.522680e-02</leafValues></_>
<_><internalNodes>0 -1 300 6.015435e-02</internalNodes><leafValues>-6.861592e-02 3.208726e-01</leafValues></_>
<_><internalNodes>0 -1 255 -7.161827e-02</internalNodes><leafValues>-1.187983e-01 1.826139e-01</leafValues></_>
<_><internalNodes>0 -1 302 2.718058e-02</internalNodes><leafValues>5.176308e-02 -5.633411e-01</leafValues></_>
<_><internalNodes>0 -1 303 1.292452e-01</internalNodes><leafValues>-3.131710e-02 6.836545e-01</leafValues></_>
<_><internalNodes>0 -1 304 -3.335417e-02</internalNodes><leafValues>-5.962184e-01 3.838019e-02</leafValues></_>
<_><internalNodes>0 -1 305 -2.043167e-02</internalNodes><leafValues>4.983071e-01 -4.711689e-02</leafValues></_>
<_><internalNodes>0 -1 306 1.805927e-01</internalNodes><leafValues>-2.265666e-02 8.194865e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-1.553923e+00</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 307 2.334032e-02</internalNodes><leafValues>-2.744300e-01 4.443881e-01</leafValues></_>
<_><internalNodes>0 -1 308 -7.185922e-03</internalNodes><leafValues>1.829851e-01 -4.471592e-01</leafValues></_>
<_><internalNodes>0 -1 309 1.255766e-03</internalNodes><leafValues>-4.397091e-01 1.583066e-01</leafValues></_>
<_><internalNodes>0 -1 310 -3.273639e-03</internalNodes><leafValues>-4.543455e-01 1.347255e-01</leafValues></_>
<_><internalNodes>0 -1 311 -7.475461e-03</internalNodes><leafValues>2.159806e-01 -2.674510e-01</leafValues></_>
<_><internalNodes>0 -1 312 3.152240e-02</internalNodes><leafValues>-1.755987e-01 3.474462e-01</leafValues></_>
<_><internalNodes>0 -1 313 -1.070724e-02</internalNodes><leafValues>-4.485459e-01 1.050820e-01</leafValues></_>
<_><internalNodes>0 -1 314 -3.418116e-02</internalNodes><leafValues>-7.336161e-01 5.898897e-02</leafValues></_>
<_><internalNodes>0 -1 315 1.411456e-02</internalNodes><leafValues>5.284013e-02 -6.834833e-01</leafValues></_>
<_><internalNodes>0 -1 316 7.410404e-03</internalNodes><leafValues>4.869284e-02 -7.037910e-01</leafValues></_>
<_><internalNodes>0 -1 317 -5.206188e-02</internalNodes><leafValues>-5.747288e-01 5.346868e-02</leafValues></_>
<_><internalNodes>0 -1 318 1.535794e-02</internalNodes><leafValues>7.911403e-02 -5.071369e-01</leafValues></_>
<_><internalNodes>0 -1 319 1.106630e-02</internalNodes><leafValues>5.248287e-02 -6.493921e-01</leafValues></_>
<_><internalNodes>0 -1 320 7.341365e-03</internalNodes><leafValues>-3.189885e-01 1.039207e-01</leafValues></_>
<_><internalNodes>0 -1 321 2.560446e-03</internalNodes><leafValues>-8.351673e-02 4.456640e-01</leafValues></_>
<_><internalNodes>0 -1 322 -2.779677e-02</internalNodes><leafValues>-3.553558e-01 1.090571e-01</leafValues></_>
<_><internalNodes>0 -1 323 1.598887e-02</internalNodes><leafValues>-2.446456e-01 1.259553e-01</leafValues></_>
<_><internalNodes>0 -1 60 1.955345e-02</internalNodes><leafValues>4.877279e-02 -6.719175e-01</leafValues></_>
<_><internalNodes>0 -1 325 2.263681e-02</internalNodes><leafValues>3.906276e-02 -7.177651e-01</leafValues></_>
<_><internalNodes>0 -1 326 -7.164960e-02</internalNodes><leafValues>1.760035e-01 -1.842036e-01</leafValues></_>
<_><internalNodes>0 -1 327 -6.516402e-03</internalNodes><leafValues>-1.088382e-01 3.216297e-01</leafValues></_>
<_><internalNodes>0 -1 328 -1.264865e-02</internalNodes><leafValues>2.990827e-01 -1.209233e-01</leafValues></_>
<_><internalNodes>0 -1 329 5.330543e-03</internalNodes><leafValues>6.757987e-02 -5.500347e-01</leafValues></_>
<_><internalNodes>0 -1 330 -2.685835e-02</internalNodes><leafValues>2.181674e-01 -1.554878e-01</leafValues></_>
<_><internalNodes>0 -1 256 -3.473988e-03</internalNodes><leafValues>5.127752e-01 -6.032726e-02</leafValues></_>
<_><internalNodes>0 -1 332 7.720485e-03</internalNodes><leafValues>5.405473e-02 -6.435561e-01</leafValues></_>
<_><internalNodes>0 -1 143 -3.018148e-02</internalNodes><leafValues>1.888157e-01 -1.774621e-01</leafValues></_>
<_><internalNodes>0 -1 334 -1.206617e-02</internalNodes><leafValues>-4.995639e-01 5.243690e-02</leafValues></_>
<_><internalNodes>0 -1 335 3.677619e-02</internalNodes><leafValues>-1.099621e-01 3.442942e-01</leafValues></_>
<_><internalNodes>0 -1 336 3.088187e-03</internalNodes><leafValues>1.540656e-01 -2.726280e-01</leafValues></_>
<_><internalNodes>0 -1 337 3.511929e-03</internalNodes><leafValues>6.582302e-02 -4.560179e-01</leafValues></_>
<_><internalNodes>0 -1 338 6.775439e-03</internalNodes><leafValues>-1.228111e-01 2.847236e-01</leafValues></_>
<_><internalNodes>0 -1 339 -4.732632e-01</internalNodes><leafValues>5.618419e-01 -5.518505e-02</leafValues></_>
<_><internalNodes>0 -1 340 -2.666334e-02</internalNodes><leafValues>6.760840e-01 -3.809188e-02</leafValues></_>
<_><internalNodes>0 -1 341 -1.197213e-02</internalNodes><leafValues>-4.285346e-01 7.593369e-02</leafValues></_>
<_><internalNodes>0 -1 342 1.413322e-02</internalNodes><leafValues>-3.595157e-02 8.252810e-01</leafValues></_>
<_><internalNodes>0 -1 343 4.417563e-03</internalNodes><leafValues>5.007715e-02 -6.068082e-01</leafValues></_>
<_><internalNodes>0 -1 344 7.278774e-03</internalNodes><leafValues>-6.799063e-02 4.324268e-01</leafValues></_>
<_><internalNodes>0 -1 345 -4.157047e-02</internalNodes><leafValues>-5.731413e-01 4.821707e-02</leafValues></_>
<_><internalNodes>0 -1 346 -3.957428e-02</internalNodes><leafValues>-1.664307e-01 1.517495e-01</leafValues></_>
<_><internalNodes>0 -1 347 -2.828604e-02</internalNodes><leafValues>2.841316e-01 -1.013908e-01</leafValues></_>
<_><internalNodes>0 -1 348 3.444172e-02</internalNodes><leafValues>6.360550e-02 -4.866529e-01</leafValues></_>
<_><internalNodes>0 -1 349 2.253344e-02</internalNodes><leafValues>4.894389e-02 -5.219131e-01</leafValues></_>
<_><internalNodes>0 -1 350 -1.906813e-03</internalNodes><leafValues>-4.197652e-01 6.026003e-02</leafValues></_>
<_><internalNodes>0 -1 177 3.455291e-02</internalNodes><leafValues>4.411646e-02 -5.975058e-01</leafValues></_>
<_><internalNodes>0 -1 352 -4.226946e-02</internalNodes><leafValues>-4.998931e-01 5.341569e-02</leafValues></_>
<_><internalNodes>0 -1 353 4.790056e-02</internalNodes><leafValues>5.008119e-02 -5.902192e-01</leafValues></_>
<_><internalNodes>0 -1 296 -4.072151e-03</internalNodes><leafValues>2.334282e-01 -1.270835e-01</leafValues></_>
<_><internalNodes>0 -1 355 3.314488e-02</internalNodes><leafValues>4.807561e-02 -5.624799e-01</leafValues></_>
<_><internalNodes>0 -1 356 -5.243504e-02</internalNodes><leafValues>-4.739524e-01 5.647246e-02</leafValues></_>
<_><internalNodes>0 -1 357 -5.804478e-02</internalNodes><leafValues>-5.141770e-01 4.799121e-02</leafValues></_>
<_><internalNodes>0 -1 358 2.956173e-03</internalNodes><leafValues>-1.867771e-01 1.429178e-01</leafValues></_>
<_><internalNodes>0 -1 359 -6.917144e-03</internalNodes><leafValues>-3.995550e-01 6.483508e-02</leafValues></_>
<_><internalNodes>0 -1 360 -9.734545e-03</internalNodes><leafValues>7.416554e-01 -3.726159e-02</leafValues></_>
<_><internalNodes>0 -1 361 -2.725559e-02</internalNodes><leafValues>2.741806e-01 -8.493054e-02</leafValues></_>
<_><internalNodes>0 -1 362 -4.494058e-01</internalNodes><leafValues>4.187123e-01 -6.971845e-02</leafValues></_>
<_><internalNodes>0 -1 363 -5.104384e-02</internalNodes><leafValues>-1.219199e-01 2.226298e-01</leafValues></_>
<_><internalNodes>0 -1 364 -1.032975e-02</internalNodes><leafValues>2.946971e-01 -1.052182e-01</leafValues></_>
<_><internalNodes>0 -1 365 1.426051e-02</internalNodes><leafValues>4.734302e-02 -6.381823e-01</leafValues></_>
<_><internalNodes>0 -1 366 6.591839e-03</internalNodes><leafValues>4.883415e-02 -4.727483e-01</leafValues></_>
<_><internalNodes>0 -1 367 6.818674e-03</internalNodes><leafValues>-7.839948e-02 3.479291e-01</leafValues></_>
<_><internalNodes>0 -1 26 6.220843e-03</internalNodes><leafValues>6.782242e-02 -4.005832e-01</leafValues></_>
<_><internalNodes>0 -1 311 -1.313931e-02</internalNodes><leafValues>1.815181e-01 -1.396780e-01</leafValues></_>
<_><internalNodes>0 -1 370 1.286294e-02</internalNodes><leafValues>6.435725e-02 -4.947379e-01</leafValues></_>
<_><internalNodes>0 -1 316 -3.211386e-02</internalNodes><leafValues>-4.497649e-01 5.632070e-02</leafValues></_>
<_><internalNodes>0 -1 372 1.783266e-02</internalNodes><leafValues>3.990326e-02 -5.912302e-01</leafValues></_>
<_><internalNodes>0 -1 373 -1.070548e-02</internalNodes><leafValues>-5.604731e-01 4.374958e-02</leafValues></_>
<_><internalNodes>0 -1 374 2.450818e-02</internalNodes><leafValues>-9.977239e-02 2.554775e-01</leafValues></_>
<_><internalNodes>0 -1 375 4.242307e-03</internalNodes><leafValues>-1.552811e-01 1.712580e-01</leafValues></_>
<_><internalNodes>0 -1 376 -1.417561e-01</internalNodes><leafValues>-5.896434e-01 4.082780e-02</leafValues></_>
<_><internalNodes>0 -1 377 1.007905e-02</internalNodes><leafValues>-8.652768e-02 3.209200e-01</leafValues></_>
<_><internalNodes>0 -1 378 -3.442289e-02</internalNodes><leafValues>6.213708e-01 -3.833772e-02</leafValues></_>
<_><internalNodes>0 -1 379 2.160444e-02</internalNodes><leafValues>5.392309e-02 -5.136846e-01</leafValues></_>
<_><internalNodes>0 -1 380 -3.339877e-01</internalNodes><leafValues>4.468299e-01 -5.621196e-02</leafValues></_>
<_><internalNodes>0 -1 381 -1.907331e-02</internalNodes><leafValues>-5.387073e-01 5.402821e-02</leafValues></_>
<_><internalNodes>0 -1 382 -6.837875e-03</internalNodes><leafValues>2.953143e-01 -1.044611e-01</leafValues></_>
<_><internalNodes>0 -1 256 -5.411815e-03</internalNodes><leafValues>5.519553e-01 -3.756178e-02</leafValues></_>
<_><internalNodes>0 -1 384 -4.284798e-02</internalNodes><leafValues>-2.273358e-01 1.005510e-01</leafValues></_>
<_><internalNodes>0 -1 385 1.740543e-03</internalNodes><leafValues>-1.052232e-01 2.216539e-01</leafValues></_>
<_><internalNodes>0 -1 308 -4.663132e-03</internalNodes><leafValues>8.657473e-02 -2.846606e-01</leafValues></_>
</weakClassifiers></_>
</stages>
<features>
<_><rects><_>3 3 13 12 -1.</_><_>3 7 13 4 3.</_></rects></_>
<_><rects><_>0 8 4 6 -1.</_><_>2 8 2 6 2.</_></rects></_>
<_><rects><_>14 6 4 7 -1.</_><_>16 6 2 7 2.</_></rects></_>
<_><rects><_>7 10 6 2 -1.</_><_>7 11 6 1 2.</_></rects></_>
<_><rects><_>6 11 12 1 -1.</_><_>10 11 4 1 3.</_></rects></_>
<_><rects><_>0 0 9 3 -1.</_><_>3 0 3 3 3.</_></rects></_>
<_><rects><_>0 1 6 6 -1.</_><_>0 4 6 3 2.</_></rects></_>
<_><rects><_>1 12 9 2 -1.</_><_>4 12 3 2 3.</_></rects></_>
<_><rects><_>1 0 16 4 -1.</_><_>1 2 16 2 2.</_></rects></_>
<_><rects><_>3 9 9 4 -1.</_><_>3 11 9 2 2.</_></rects></_>
<_><rects><_>9 9 9 5 -1.</_><_>12 9 3 5 3.</_></rects></_>
<_><rects><_>0 9 9 4 -1.</_><_>3 9 3 4 3.</_></rects></_>
<_><rects><_>10 4 7 9 -1.</_><_>10 7 7 3 3.</_></rects></_>
<_><rects><_>15 0 2 4 -1.</_><_>15 2 2 2 2.</_></rects></_>
<_><rects><_>1 0 13 2 -1.</_><_>1 1 13 1 2.</_></rects></_>
<_><rects><_>11 1 6 5 -1.</_><_>13 1 2 5 3.</_></rects></_>
<_><rects><_>16 1 2 12 -1.</_><_>16 7 2 6 2.</_></rects></_>
<_><rects><_>1 0 7 4 -1.</_><_>1 2 7 2 2.</_></rects></_>
<_><rects><_>0 6 2 5 -1.</_><_>1 6 1 5 2.</_></rects></_>
<_><rects><_>6 10 12 2 -1.</_><_>10 10 4 2 3.</_></rects></_>
<_><rects><_>5 9 8 5 -1.</_><_>9 9 4 5 2.</_></rects></_>
<_><rects><_>0 9 12 6 -1.</_><_>4 11 4 2 9.</_></rects></_>
<_><rects><_>0 1 9 4 -1.</_><_>0 3 9 2 2.</_></rects></_>
<_><rects><_>2 13 16 1 -1.</_><_>10 13 8 1 2.</_></rects></_>
<_><rects><_>8 1 6 6 -1.</_><_>10 1 2 6 3.</_></rects></_>
<_><rects><_>1 10 12 2 -1.</_><_>5 10 4 2 3.</_></rects></_>
<_><rects><_>0 11 6 4 -1.</_><_>2 11 2 4 3.</_></rects></_>
<_><rects><_>1 4 7 9 -1.</_><_>1 7 7 3 3.</_></rects></_>
<_><rects><_>11 10 4 2 -1.</_><_>11 11 4 1 2.</_></rects></_>
<_><rects><_>0 2 9 2 -1.</_><_>3 2 3 2 3.</_></rects></_>
<_><rects><_>14 9 4 4 -1.</_><_>16 9 2 4 2.</_></rects></_>
<_><rects><_>1 10 4 2 -1.</_><_>3 10 2 2 2.</_></rects></_>
<_><rects><_>1 8 15 7 -1.</_><_>6 8 5 7 3.</_></rects></_>
<_><rects><_>2 0 12 2 -1.</_><_>2 1 12 1 2.</_></rects></_>
<_><rects><_>4 0 10 2 -1.</_><_>4 1 10 1 2.</_></rects></_>
<_><rects><_>3 3 11 9 -1.</_><_>3 6 11 3 3.</_></rects></_>
<_><rects><_>2 0 9 6 -1.</_><_>5 0 3 6 3.</_></rects></_>
<_><rects><_>5 0 6 8 -1.</_><_>7 0 2 8 3.</_></rects></_>
<_><rects><_>5 1 9 2 -1.</_><_>8 1 3 2 3.</_></rects></_>
<_><rects><_>0 0 5 6 -1.</_><_>0 3 5 3 2.</_></rects></_>
<_><rects><_>2 6 5 6 -1.</_><_>2 8 5 2 3.</_></rects></_>
<_><rects><_>0 7 2 8 -1.</_><_>0 11 2 4 2.</_></rects></_>
<_><rects><_>14 5 4 5 -1.</_><_>16 5 2 5 2.</_></rects></_>
<_><rects><_>9 10 9 5 -1.</_><_>12 10 3 5 3.</_></rects></_>
<_><rects><_>8 10 9 5 -1.</_><_>11 10 3 5 3.</_></rects></_>
<_><rects><_>1 11 9 2 -1.</_><_>4 11 3 2 3.</_></rects></_>
<_><rects><_>12 0 6 4 -1.</_><_>12 2 6 2 2.</_></rects></_>
<_><rects><_>8 10 6 5 -1.</_><_>10 10 2 5 3.</_></rects></_>
<_><rects><_>6 2 7 9 -1.</_><_>6 5 7 3 3.</_></rects></_>
<_><rects><_>0 0 6 2 -1.</_><_>0 1 6 1 2.</_></rects></_>
<_><rects><_>2 10 4 3 -1.</_><_>2 11 4 1 3.</_></rects></_>
<_><rects><_>0 13 15 2 -1.</_><_>5 13 5 2 3.</_></rects></_>
<_><rects><_>4 8 12 4 -1.</_><_>8 8 4 4 3.</_></rects></_>
<_><rects><_>0 0 2 14 -1.</_><_>1 0 1 14 2.</_></rects></_>
<_><rects><_>9 6 9 6 -1.</_><_>12 8 3 2 9.</_></rects></_>
<_><rects><_>10 3 6 5 -1.</_><_>12 3 2 5 3.</_></rects></_>
<_><rects><_>4 8 10 6 -1.</_><_>4 11 10 3 2.</_></rects></_>
<_><rects><_>3 0 12 3 -1.</_><_>7 0 4 3 3.</_></rects></_>
<_><rects><_>14 7 4 3 -1.</_><_>16 7 2 3 2.</_></rects></_>
<_><rects><_>1 4 3 9 -1.</_><_>1 7 3 3 3.</_></rects></_>
<_><rects><_>0 7 1 8 -1.</_><_>0 11 1 4 2.</_></rects></_>
<_><rects><_>3 0 15 4 -1.</_><_>3 2 15 2 2.</_></rects></_>
<_><rects><_>2 0 15 2 -1.</_><_>2 1 15 1 2.</_></rects></_>
<_><rects><_>0 10 9 5 -1.</_><_>3 10 3 5 3.</_></rects></_>
<_><rects><_>12 11 6 3 -1.</_><_>14 11 2 3 3.</_></rects></_>
<_><rects><_>3 9 12 6 -1.</_><_>7 9 4 6 3.</_></rects></_>
<_><rects><_>0 9 18 1 -1.</_><_>6 9 6 1 3.</_></rects></_>
<_><rects><_>16 0 1 12 -1.</_><_>16 6 1 6 2.</_></rects></_>
<_><rects><_>16 0 2 3 -1.</_><_>17 0 1 3 2.</_></rects></_>
<_><rects><_>2 1 16 4 -1.</_><_>2 3 16 2 2.</_></rects></_>
<_><rects><_>0 3 6 6 -1.</_><_>2 3 2 6 3.</_></rects></_>
<_><rects><_>0 2 1 10 -1.</_><_>0 7 1 5 2.</_></rects></_>
<_><rects><_>9 9 9 5 -1.</_><_>12 9 3 5 3.</_></rects></_>
<_><rects><_>0 10 10 2 -1.</_><_>0 11 10 1 2.</_></rects></_>
<_><rects><_>15 3 3 6 -1.</_><_>16 3 1 6 3.</_></rects></_>
<_><rects><_>6 1 6 5 -1.</_><_>8 1 2 5 3.</_></rects></_>
<_><rects><_>0 2 1 10 -1.</_><_>0 7 1 5 2.</_></rects></_>
<_><rects><_>4 0 12 2 -1.</_><_>4 1 12 1 2.</_></rects></_>
<_><rects><_>0 12 4 2 -1.</_><_>2 12 2 2 2.</_></rects></_>
<_><rects><_>0 10 4 2 -1.</_><_>2 10 2 2 2.</_></rects></_>
<_><rects><_>4 0 8 6 -1.</_><_>8 0 4 6 2.</_></rects></_>
<_><rects><_>9 1 6 4 -1.</_><_>11 1 2 4 3.</_></rects></_>
<_><rects><_>7 13 5 2 -1.</_><_>7 14 5 1 2.</_></rects></_>
<_><rects><_>9 3 6 9 -1.</_><_>9 6 6 3 3.</_></rects></_>
<_><rects><_>1 4 6 4 -1.</_><_>3 4 2 4 3.</_></rects></_>
<_><rects><_>16 5 2 10 -1.</_><_>16 10 2 5 2.</_></rects></_>
<_><rects><_>6 10 9 5 -1.</_><_>9 10 3 5 3.</_></rects></_>
<_><rects><_>7 10 9 3 -1.</_><_>10 10 3 3 3.</_></rects></_>
<_><rects><_>17 5 1 6 -1.</_><_>17 8 1 3 2.</_></rects></_>
<_><rects><_>6 8 12 3 -1.</_><_>6 9 12 1 3.</_></rects></_>
<_><rects><_>1 4 6 6 -1.</_><_>3 4 2 6 3.</_></rects></_>
<_><rects><_>0 1 5 2 -1.</_><_>0 2 5 1 2.</_></rects></_>
<_><rects><_>14 9 4 6 -1.</_><_>14 11 4 2 3.</_></rects></_>
<_><rects><_>2 10 9 4 -1.</_><_>5 10 3 4 3.</_></rects></_>
<_><rects><_>7 12 4 3 -1.</_><_>9 12 2 3 2.</_></rects></_>
<_><rects><_>14 9 4 6 -1.</_><_>14 12 4 3 2.</_></rects></_>
<_><rects><_>0 1 11 6 -1.</_><_>0 3 11 2 3.</_></rects></_>
<_><rects><_>4 9 2 4 -1.</_><_>4 11 2 2 2.</_></rects></_>
<_><rects><_>12 4 6 9 -1.</_><_>14 7 2 3 9.</_></rects></_>
<_><rects><_>4 8 9 7 -1.</_><_>7 8 3 7 3.</_></rects></_>
<_><rects><_>1 5 3 6 -1.</_><_>1 7 3 2 3.</_></rects></_>
<_><rects><_>1 0 3 4 -1.</_><_>1 2 3 2 2.</_></rects></_>
<_><rects><_>0 11 4 2 -1.</_><_>2 11 2 2 2.</_></rects></_>
<_><rects><_>17 4 1 9 -1.</_><_>17 7 1 3 3.</_></rects></_>
<_><rects><_>8 6 10 6 -1.</_><_>8 8 10 2 3.</_></rects></_>
<_><rects><_>0 6 4 8 -1.</_><_>0 10 4 4 2.</_></rects></_>
<_><rects><_>14 9 4 6 -1.</_><_>16 9 2 6 2.</_></rects></_>
<_><rects><_>3 13 15 2 -1.</_><_>8 13 5 2 3.</_></rects></_>
<_><rects><_>4 10 9 3 -1.</_><_>4 11 9 1 3.</_></rects></_>
<_><rects><_>1 2 15 2 -1.</_><_>6 2 5 2 3.</_></rects></_>
<_><rects><_>4 1 9 5 -1.</_><_>7 1 3 5 3.</_></rects></_>
<_><rects><_>11 11 6 2 -1.</_><_>14 11 3 2 2.</_></rects></_>
<_><rects><_>6 13 6 2 -1.</_><_>9 13 3 2 2.</_></rects></_>
<_><rects><_>1 0 13 2 -1.</_><_>1 1 13 1 2.</_></rects></_>
<_><rects><_>0 7 2 3 -1.</_><_>1 7 1 3 2.</_></rects></_>
<_><rects><_>9 0 7 4 -1.</_><_>9 2 7 2 2.</_></rects></_>
<_><rects><_>6 10 12 5 -1.</_><_>10 10 4 5 3.</_></rects></_>
<_><rects><_>10 8 6 6 -1.</_><_>12 8 2 6 3.</_></rects></_>
<_><rects><_>0 10 2 5 -1.</_><_>1 10 1 5 2.</_></rects></_>
<_><rects><_>4 1 8 12 -1.</_><_>4 5 8 4 3.</_></rects></_>
<_><rects><_>0 9 2 6 -1.</_><_>0 12 2 3 2.</_></rects></_>
<_><rects><_>5 3 8 9 -1.</_><_>5 6 8 3 3.</_></rects></_>
<_><rects><_>1 11 9 2 -1.</_><_>4 11 3 2 3.</_></rects></_>
<_><rects><_>6 0 4 8 -1.</_><_>8 0 2 8 2.</_></rects></_>
<_><rects><_>5 2 12 2 -1.</_><_>9 2 4 2 3.</_></rects></_>
<_><rects><_>1 9 17 6 -1.</_><_>1 11 17 2 3.</_></rects></_>
<_><rects><_>1 1 12 6 -1.</_><_>5 1 4 6 3.</_></rects></_>
<_><rects><_>12 9 6 6 -1.</_><_>14 11 2 2 9.</_></rects></_>
<_><rects><_>12 12 6 2 -1.</_><_>14 12 2 2 3.</_></rects></_>
<_><rects><_>0 5 2 5 -1.</_><_>1 5 1 5 2.</_></rects></_>
<_><rects><_>17 3 1 10 -1.</_><_>17 8 1 5 2.</_></rects></_>
<_><rects><_>1 0 8 3 -1.</_><_>1 1 8 1 3.</_></rects></_>
<_><rects><_>15 9 2 3 -1.</_><_>16 9 1 3 2.</_></rects></_>
<_><rects><_>15 4 3 6 -1.</_><_>16 4 1 6 3.</_></rects></_>
<_><rects><_>0 10 8 4 -1.</_><_>4 10 4 4 2.</_></rects></_>
<_><rects><_>0 8 12 3 -1.</_><_>4 8 4 3 3.</_></rects></_>
<_><rects><_>1 5 9 6 -1.</_><_>4 7 3 2 9.</_></rects></_>
<_><rects><_>1 1 12 2 -1.</_><_>1 2 12 1 2.</_></rects></_>
<_><rects><_>2 13 15 2 -1.</_><_>7 13 5 2 3.</_></rects></_>
<_><rects><_>2 13 9 2 -1.</_><_>2 14 9 1 2.</_></rects></_>
<_><rects><_>3 9 4 3 -1.</_><_>3 10 4 1 3.</_></rects></_>
<_><rects><_>12 0 6 6 -1.</_><_>12 2 6 2 3.</_></rects></_>
<_><rects><_>6 10 9 1 -1.</_><_>9 10 3 1 3.</_></rects></_>
<_><rects><_>14 3 4 9 -1.</_><_>14 6 4 3 3.</_></rects></_>
<_><rects><_>14 4 4 6 -1.</_><_>14 6 4 2 3.</_></rects></_>
<_><rects><_>8 9 6 3 -1.</_><_>8 10 6 1 3.</_></rects></_>
<_><rects><_>4 7 10 6 -1.</_><_>9 7 5 6 2.</_></rects></_>
<_><rects><_>7 9 6 3 -1.</_><_>10 9 3 3 2.</_></rects></_>
<_><rects><_>0 7 4 4 -1.</_><_>0 9 4 2 2.</_></rects></_>
<_><rects><_>2 7 6 6 -1.</_><_>2 10 6 3 2.</_></rects></_>
<_><rects><_>8 1 3 14 -1.</_><_>8 8 3 7 2.</_></rects></_>
<_><rects><_>1 5 6 3 -1.</_><_>3 5 2 3 3.</_></rects></_>
<_><rects><_>11 9 5 4 -1.</_><_>11 11 5 2 2.</_></rects></_>
<_><rects><_>3 8 12 5 -1.</_><_>7 8 4 5 3.</_></rects></_>
<_><rects><_>0 4 6 9 -1.</_><_>0 7 6 3 3.</_></rects></_>
<_><rects><_>0 0 2 4 -1.</_><_>1 0 1 4 2.</_></rects></_>
<_><rects><_>0 5 1 9 -1.</_><_>0 8 1 3 3.</_></rects></_>
<_><rects><_>17 2 1 12 -1.</_><_>17 8 1 6 2.</_></rects></_>
<_><rects><_>14 5 3 6 -1.</_><_>14 7 3 2 3.</_></rects></_>
<_><rects><_>16 0 2 9 -1.</_><_>16 3 2 3 3.</_></rects></_>
<_><rects><_>2 13 9 2 -1.</_><_>5 13 3 2 3.</_></rects></_>
<_><rects><_>0 5 4 4 -1.</_><_>2 5 2 4 2.</_></rects></_>
<_><rects><_>0 11 6 4 -1.</_><_>2 11 2 4 3.</_></rects></_>
<_><rects><_>0 0 8 4 -1.</_><_>0 2 8 2 2.</_></rects></_>
<_><rects><_>11 11 6 3 -1.</_><_>13 11 2 3 3.</_></rects></_>
<_><rects><_>1 0 13 4 -1.</_><_>1 2 13 2 2.</_></rects></_>
<_><rects><_>2 9 8 2 -1.</_><_>6 9 4 2 2.</_></rects></_>
<_><rects><_>0 11 9 3 -1.</_><_>3 11 3 3 3.</_></rects></_>
<_><rects><_>4 10 3 2 -1.</_><_>4 11 3 1 2.</_></rects></_>
<_><rects><_>6 11 9 4 -1.</_><_>9 11 3 4 3.</_></rects></_>
<_><rects><_>16 9 2 4 -1.</_><_>17 9 1 4 2.</_></rects></_>
<_><rects><_>0 11 6 1 -1.</_><_>3 11 3 1 2.</_></rects></_>
<_><rects><_>12 11 6 2 -1.</_><_>14 11 2 2 3.</_></rects></_>
<_><rects><_>0 3 2 4 -1.</_><_>0 5 2 2 2.</_></rects></_>
<_><rects><_>4 10 6 5 -1.</_><_>6 10 2 5 3.</_></rects></_>
<_><rects><_>3 2 13 10 -1.</_><_>3 7 13 5 2.</_></rects></_>
<_><rects><_>14 0 4 2 -1.</_><_>16 0 2 2 2.</_></rects></_>
<_><rects><_>0 1 2 9 -1.</_><_>0 4 2 3 3.</_></rects></_>
<_><rects><_>1 4 3 6 -1.</_><_>2 4 1 6 3.</_></rects></_>
<_><rects><_>14 0 4 2 -1.</_><_>16 0 2 2 2.</_></rects></_>
<_><rects><_>10 3 6 4 -1.</_><_>12 3 2 4 3.</_></rects></_>
<_><rects><_>10 0 6 4 -1.</_><_>12 0 2 4 3.</_></rects></_>
<_><rects><_>2 1 15 4 -1.</_><_>7 1 5 4 3.</_></rects></_>
<_><rects><_>3 13 11 2 -1.</_><_>3 14 11 1 2.</_></rects></_>
<_><rects><_>3 13 15 2 -1.</_><_>8 13 5 2 3.</_></rects></_>
<_><rects><_>6 10 9 3 -1.</_><_>6 11 9 1 3.</_></rects></_>
<_><rects><_>6 0 12 2 -1.</_><_>6 1 12 1 2.</_></rects></_>
<_><rects><_>16 7 2 4 -1.</_><_>16 9 2 2 2.</_></rects></_>
<_><rects><_>0 11 6 1 -1.</_><_>3 11 3 1 2.</_></rects></_>
<_><rects><_>0 2 2 8 -1.</_><_>0 6 2 4 2.</_></rects></_>
<_><rects><_>3 9 12 4 -1.</_><_>7 9 4 4 3.</_></rects></_>
<_><rects><_>0 0 4 4 -1.</_><_>2 0 2 4 2.</_></rects></_>
<_><rects><_>16 4 2 6 -1.</_><_>16 6 2 2 3.</_></rects></_>
<_><rects><_>0 7 3 6 -1.</_><_>0 10 3 3 2.</_></rects></_>
<_><rects><_>0 4 3 8 -1.</_><_>1 4 1 8 3.</_></rects></_>
<_><rects><_>0 9 14 6 -1.</_><_>0 11 14 2 3.</_></rects></_>
<_><rects><_>6 0 12 4 -1.</_><_>6 2 12 2 2.</_></rects></_>
<_><rects><_>3 9 13 3 -1.</_><_>3 10 13 1 3.</_></rects></_>
<_><rects><_>1 3 15 3 -1.</_><_>1 4 15 1 3.</_></rects></_>
<_><rects><_>13 3 1 9 -1.</_><_>13 6 1 3 3.</_></rects></_>
<_><rects><_>12 11 5 4 -1.</_><_>12 13 5 2 2.</_></rects></_>
<_><rects><_>0 6 1 9 -1.</_><_>0 9 1 3 3.</_></rects></_>
<_><rects><_>13 10 4 4 -1.</_><_>15 10 2 4 2.</_></rects></_>
<_><rects><_>4 1 6 7 -1.</_><_>6 1 2 7 3.</_></rects></_>
<_><rects><_>7 9 9 5 -1.</_><_>10 9 3 5 3.</_></rects></_>
<_><rects><_>0 3 9 9 -1.</_><_>3 6 3 3 9.</_></rects></_>
<_><rects><_>5 3 6 6 -1.</_><_>5 5 6 2 3.</_></rects></_>
<_><rects><_>17 3 1 12 -1.</_><_>17 7 1 4 3.</_></rects></_>
<_><rects><_>8 10 8 4 -1.</_><_>8 12 8 2 2.</_></rects></_>
<_><rects><_>12 2 2 3 -1.</_><_>13 2 1 3 2.</_></rects></_>
<_><rects><_>12 4 6 5 -1.</_><_>14 4 2 5 3.</_></rects></_>
<_><rects><_>9 12 4 3 -1.</_><_>9 13 4 1 3.</_></rects></_>
<_><rects><_>16 5 2 4 -1.</_><_>17 5 1 4 2.</_></rects></_>
<_><rects><_>16 10 2 5 -1.</_><_>17 10 1 5 2.</_></rects></_>
<_><rects><_>6 0 12 2 -1.</_><_>6 1 12 1 2.</_></rects></_>
<_><rects><_>1 9 3 6 -1.</_><_>1 11 3 2 3.</_></rects></_>
<_><rects><_>0 9 4 2 -1.</_><_>0 10 4 1 2.</_></rects></_>
<_><rects><_>0 4 9 6 -1.</_><_>3 6 3 2 9.</_></rects></_>
<_><rects><_>1 11 15 4 -1.</_><_>6 11 5 4 3.</_></rects></_>
<_><rects><_>5 11 9 2 -1.</_><_>8 11 3 2 3.</_></rects></_>
<_><rects><_>5 9 9 5 -1.</_><_>8 9 3 5 3.</_></rects></_>
<_><rects><_>1 0 16 6 -1.</_><_>1 2 16 2 3.</_></rects></_>
<_><rects><_>1 9 6 5 -1.</_><_>3 9 2 5 3.</_></rects></_>
<_><rects><_>12 11 6 2 -1.</_><_>14 11 2 2 3.</_></rects></_>
<_><rects><_>12 12 4 2 -1.</_><_>14 12 2 2 2.</_></rects></_>
<_><rects><_>9 5 2 4 -1.</_><_>9 7 2 2 2.</_></rects></_>
<_><rects><_>4 9 11 3 -1.</_><_>4 10 11 1 3.</_></rects></_>
<_><rects><_>7 8 1 6 -1.</_><_>7 11 1 3 2.</_></rects></_>
<_><rects><_>3 7 12 6 -1.</_><_>7 7 4 6 3.</_></rects></_>
<_><rects><_>14 6 3 6 -1.</_><_>14 8 3 2 3.</_></rects></_>
<_><rects><_>17 6 1 9 -1.</_><_>17 9 1 3 3.</_></rects></_>
<_><rects><_>6 9 12 4 -1.</_><_>10 9 4 4 3.</_></rects></_>
<_><rects><_>0 7 2 4 -1.</_><_>1 7 1 4 2.</_></rects></_>
<_><rects><_>0 11 2 4 -1.</_><_>0 13 2 2 2.</_></rects></_>
<_><rects><_>13 0 4 2 -1.</_><_>13 1 4 1 2.</_></rects></_>
<_><rects><_>0 11 2 3 -1.</_><_>1 11 1 3 2.</_></rects></_>
<_><rects><_>0 11 9 3 -1.</_><_>3 12 3 1 9.</_></rects></_>
<_><rects><_>0 0 3 6 -1.</_><_>0 2 3 2 3.</_></rects></_>
<_><rects><_>14 6 4 5 -1.</_><_>16 6 2 5 2.</_></rects></_>
<_><rects><_>6 13 12 2 -1.</_><_>10 13 4 2 3.</_></rects></_>
<_><rects><_>2 0 16 3 -1.</_><_>2 1 16 1 3.</_></rects></_>
<_><rects><_>0 9 5 2 -1.</_><_>0 10 5 1 2.</_></rects></_>
<_><rects><_>0 8 3 6 -1.</_><_>0 11 3 3 2.</_></rects></_>
<_><rects><_>2 5 2 3 -1.</_><_>3 5 1 3 2.</_></rects></_>
<_><rects><_>1 11 4 3 -1.</_><_>3 11 2 3 2.</_></rects></_>
<_><rects><_>0 6 2 4 -1.</_><_>0 8 2 2 2.</_></rects></_>
<_><rects><_>1 2 13 12 -1.</_><_>1 6 13 4 3.</_></rects></_>
<_><rects><_>16 9 2 5 -1.</_><_>17 9 1 5 2.</_></rects></_>
<_><rects><_>7 0 10 2 -1.</_><_>7 1 10 1 2.</_></rects></_>
<_><rects><_>1 12 6 1 -1.</_><_>4 12 3 1 2.</_></rects></_>
<_><rects><_>3 10 8 3 -1.</_><_>3 11 8 1 3.</_></rects></_>
<_><rects><_>8 13 8 2 -1.</_><_>12 13 4 2 2.</_></rects></_>
<_><rects><_>4 0 5 2 -1.</_><_>4 1 5 1 2.</_></rects></_>
<_><rects><_>0 0 5 4 -1.</_><_>0 2 5 2 2.</_></rects></_>
<_><rects><_>17 6 1 8 -1.</_><_>17 10 1 4 2.</_></rects></_>
<_><rects><_>3 1 13 12 -1.</_><_>3 5 13 4 3.</_></rects></_>
<_><rects><_>15 5 2 4 -1.</_><_>16 5 1 4 2.</_></rects></_>
<_><rects><_>1 9 6 3 -1.</_><_>3 9 2 3 3.</_></rects></_>
<_><rects><_>7 9 6 4 -1.</_><_>10 9 3 4 2.</_></rects></_>
<_><rects><_>0 0 3 6 -1.</_><_>0 2 3 2 3.</_></rects></_>
<_><rects><_>5 1 6 2 -1.</_><_>7 1 2 2 3.</_></rects></_>
<_><rects><_>7 9 11 6 -1.</_><_>7 11 11 2 3.</_></rects></_>
<_><rects><_>17 3 1 8 -1.</_><_>17 7 1 4 2.</_></rects></_>
<_><rects><_>13 9 4 5 -1.</_><_>15 9 2 5 2.</_></rects></_>
<_><rects><_>1 1 14 8 -1.</_><_>8 1 7 8 2.</_></rects></_>
<_><rects><_>11 1 2 5 -1.</_><_>12 1 1 5 2.</_></rects></_>
<_><rects><_>15 4 3 4 -1.</_><_>16 4 1 4 3.</_></rects></_>
<_><rects><_>8 1 3 4 -1.</_><_>8 3 3 2 2.</_></rects></_>
<_><rects><_>1 14 8 1 -1.</_><_>5 14 4 1 2.</_></rects></_>
<_><rects><_>6 9 9 5 -1.</_><_>9 9 3 5 3.</_></rects></_>
<_><rects><_>0 7 12 3 -1.</_><_>4 8 4 1 9.</_></rects></_>
<_><rects><_>1 9 15 2 -1.</_><_>6 9 5 2 3.</_></rects></_>
<_><rects><_>1 12 6 1 -1.</_><_>4 12 3 1 2.</_></rects></_>
<_><rects><_>0 5 6 5 -1.</_><_>2 5 2 5 3.</_></rects></_>
<_><rects><_>0 4 9 3 -1.</_><_>3 4 3 3 3.</_></rects></_>
<_><rects><_>8 0 1 9 -1.</_><_>8 3 1 3 3.</_></rects></_>
<_><rects><_>10 9 5 6 -1.</_><_>10 12 5 3 2.</_></rects></_>
<_><rects><_>0 0 4 3 -1.</_><_>2 0 2 3 2.</_></rects></_>
<_><rects><_>2 6 2 4 -1.</_><_>3 6 1 4 2.</_></rects></_>
<_><rects><_>3 5 12 6 -1.</_><_>7 7 4 2 9.</_></rects></_>
<_><rects><_>9 9 4 2 -1.</_><_>9 10 4 1 2.</_></rects></_>
<_><rects><_>13 3 1 9 -1.</_><_>13 6 1 3 3.</_></rects></_>
<_><rects><_>13 4 5 6 -1.</_><_>13 6 5 2 3.</_></rects></_>
<_><rects><_>16 1 2 12 -1.</_><_>16 5 2 4 3.</_></rects></_>
<_><rects><_>8 11 6 4 -1.</_><_>10 11 2 4 3.</_></rects></_>
<_><rects><_>7 11 9 2 -1.</_><_>7 12 9 1 2.</_></rects></_>
<_><rects><_>6 12 5 3 -1.</_><_>6 13 5 1 3.</_></rects></_>
<_><rects><_>0 0 3 9 -1.</_><_>0 3 3 3 3.</_></rects></_>
<_><rects><_>2 6 1 8 -1.</_><_>2 10 1 4 2.</_></rects></_>
<_><rects><_>10 8 2 6 -1.</_><_>11 8 1 6 2.</_></rects></_>
<_><rects><_>13 11 3 4 -1.</_><_>13 13 3 2 2.</_></rects></_>
<_><rects><_>3 1 13 12 -1.</_><_>3 5 13 4 3.</_></rects></_>
<_><rects><_>7 5 8 6 -1.</_><_>7 7 8 2 3.</_></rects></_>
<_><rects><_>2 1 12 4 -1.</_><_>2 3 12 2 2.</_></rects></_>
<_><rects><_>1 14 8 1 -1.</_><_>5 14 4 1 2.</_></rects></_>
<_><rects><_>0 8 2 7 -1.</_><_>1 8 1 7 2.</_></rects></_>
<_><rects><_>1 4 3 5 -1.</_><_>2 4 1 5 3.</_></rects></_>
<_><rects><_>4 9 8 4 -1.</_><_>8 9 4 4 2.</_></rects></_>
<_><rects><_>15 8 2 4 -1.</_><_>16 8 1 4 2.</_></rects></_>
<_><rects><_>12 11 6 4 -1.</_><_>14 11 2 4 3.</_></rects></_>
<_><rects><_>2 11 15 4 -1.</_><_>7 11 5 4 3.</_></rects></_>
<_><rects><_>3 1 13 12 -1.</_><_>3 5 13 4 3.</_></rects></_>
<_><rects><_>7 2 3 6 -1.</_><_>7 5 3 3 2.</_></rects></_>
<_><rects><_>10 3 6 7 -1.</_><_>13 3 3 7 2.</_></rects></_>
<_><rects><_>0 10 6 4 -1.</_><_>2 10 2 4 3.</_></rects></_>
<_><rects><_>1 1 3 11 -1.</_><_>2 1 1 11 3.</_></rects></_>
<_><rects><_>6 1 6 9 -1.</_><_>9 1 3 9 2.</_></rects></_>
<_><rects><_>5 9 9 2 -1.</_><_>5 10 9 1 2.</_></rects></_>
<_><rects><_>0 9 4 3 -1.</_><_>2 9 2 3 2.</_></rects></_>
<_><rects><_>16 8 2 3 -1.</_><_>17 8 1 3 2.</_></rects></_>
<_><rects><_>7 10 6 5 -1.</_><_>9 10 2 5 3.</_></rects></_>
<_><rects><_>0 1 2 12 -1.</_><_>0 5 2 4 3.</_></rects></_>
<_><rects><_>2 10 13 2 -1.</_><_>2 11 13 1 2.</_></rects></_>
<_><rects><_>4 9 9 3 -1.</_><_>7 9 3 3 3.</_></rects></_>
<_><rects><_>0 2 2 6 -1.</_><_>0 5 2 3 2.</_></rects></_>
<_><rects><_>16 10 2 4 -1.</_><_>16 12 2 2 2.</_></rects></_>
<_><rects><_>0 1 1 12 -1.</_><_>0 7 1 6 2.</_></rects></_>
<_><rects><_>11 9 6 6 -1.</_><_>13 11 2 2 9.</_></rects></_>
<_><rects><_>8 11 9 3 -1.</_><_>11 12 3 1 9.</_></rects></_>
<_><rects><_>15 0 3 4 -1.</_><_>15 2 3 2 2.</_></rects></_>
<_><rects><_>5 10 7 2 -1.</_><_>5 11 7 1 2.</_></rects></_>
<_><rects><_>2 6 2 3 -1.</_><_>3 6 1 3 2.</_></rects></_>
<_><rects><_>6 8 9 7 -1.</_><_>9 8 3 7 3.</_></rects></_>
<_><rects><_>12 9 6 3 -1.</_><_>15 9 3 3 2.</_></rects></_>
<_><rects><_>0 7 1 8 -1.</_><_>0 11 1 4 2.</_></rects></_>
<_><rects><_>12 0 6 1 -1.</_><_>15 0 3 1 2.</_></rects></_>
<_><rects><_>1 5 10 6 -1.</_><_>1 7 10 2 3.</_></rects></_>
<_><rects><_>4 2 11 6 -1.</_><_>4 5 11 3 2.</_></rects></_>
<_><rects><_>8 6 9 1 -1.</_><_>11 6 3 1 3.</_></rects></_>
<_><rects><_>6 9 2 3 -1.</_><_>7 9 1 3 2.</_></rects></_>
<_><rects><_>1 6 9 3 -1.</_><_>4 6 3 3 3.</_></rects></_>
<_><rects><_>15 5 2 4 -1.</_><_>16 5 1 4 2.</_></rects></_>
<_><rects><_>15 8 3 2 -1.</_><_>15 9 3 1 2.</_></rects></_>
<_><rects><_>14 3 4 9 -1.</_><_>14 6 4 3 3.</_></rects></_>
<_><rects><_>0 11 6 2 -1.</_><_>2 11 2 2 3.</_></rects></_>
<_><rects><_>3 11 12 4 -1.</_><_>7 11 4 4 3.</_></rects></_>
<_><rects><_>6 10 6 2 -1.</_><_>8 10 2 2 3.</_></rects></_>
<_><rects><_>0 11 4 3 -1.</_><_>2 11 2 3 2.</_></rects></_>
<_><rects><_>0 14 8 1 -1.</_><_>4 14 4 1 2.</_></rects></_>
<_><rects><_>5 1 9 14 -1.</_><_>5 8 9 7 2.</_></rects></_>
<_><rects><_>4 4 4 3 -1.</_><_>6 4 2 3 2.</_></rects></_>
<_><rects><_>9 1 2 6 -1.</_><_>9 3 2 2 3.</_></rects></_>
<_><rects><_>15 6 3 5 -1.</_><_>16 6 1 5 3.</_></rects></_>
<_><rects><_>12 0 4 2 -1.</_><_>12 1 4 1 2.</_></rects></_>
<_><rects><_>11 7 2 6 -1.</_><_>11 9 2 2 3.</_></rects></_>
<_><rects><_>4 12 12 2 -1.</_><_>10 12 6 2 2.</_></rects></_>
<_><rects><_>2 8 15 6 -1.</_><_>7 8 5 6 3.</_></rects></_>
<_><rects><_>7 1 6 13 -1.</_><_>9 1 2 13 3.</_></rects></_>
<_><rects><_>7 2 6 10 -1.</_><_>7 7 6 5 2.</_></rects></_>
<_><rects><_>8 1 9 4 -1.</_><_>8 3 9 2 2.</_></rects></_>
<_><rects><_>14 0 4 14 -1.</_><_>16 0 2 14 2.</_></rects></_>
<_><rects><_>0 1 2 9 -1.</_><_>0 4 2 3 3.</_></rects></_>
<_><rects><_>1 9 13 6 -1.</_><_>1 11 13 2 3.</_></rects></_>
<_><rects><_>1 6 3 6 -1.</_><_>1 9 3 3 2.</_></rects></_>
<_><rects><_>1 4 3 5 -1.</_><_>2 4 1 5 3.</_></rects></_>
<_><rects><_>13 10 4 5 -1.</_><_>15 10 2 5 2.</_></rects></_>
<_><rects><_>15 4 3 6 -1.</_><_>15 7 3 3 2.</_></rects></_>
<_><rects><_>0 12 12 3 -1.</_><_>4 13 4 1 9.</_></rects></_>
<_><rects><_>14 11 4 3 -1.</_><_>16 11 2 3 2.</_></rects></_>
<_><rects><_>5 10 9 1 -1.</_><_>8 10 3 1 3.</_></rects></_>
<_><rects><_>15 7 3 3 -1.</_><_>16 7 1 3 3.</_></rects></_>
<_><rects><_>5 1 9 3 -1.</_><_>8 1 3 3 3.</_></rects></_>
<_><rects><_>4 0 9 12 -1.</_><_>4 6 9 6 2.</_></rects></_>
<_><rects><_>0 8 18 3 -1.</_><_>6 8 6 3 3.</_></rects></_>
<_><rects><_>7 8 4 3 -1.</_><_>7 9 4 1 3.</_></rects></_>
<_><rects><_>3 9 4 2 -1.</_><_>5 9 2 2 2.</_></rects></_>
<_><rects><_>14 13 4 2 -1.</_><_>14 14 4 1 2.</_></rects></_>
<_><rects><_>0 5 3 5 -1.</_><_>1 5 1 5 3.</_></rects></_>
<_><rects><_>0 11 6 4 -1.</_><_>2 11 2 4 3.</_></rects></_>
<_><rects><_>0 1 2 12 -1.</_><_>0 5 2 4 3.</_></rects></_>
<_><rects><_>0 4 1 10 -1.</_><_>0 9 1 5 2.</_></rects></_>
<_><rects><_>0 1 1 12 -1.</_><_>0 7 1 6 2.</_></rects></_>
<_><rects><_>16 9 2 4 -1.</_><_>16 11 2 2 2.</_></rects></_>
<_><rects><_>12 11 4 4 -1.</_><_>14 11 2 4 2.</_></rects></_>
<_><rects><_>0 11 14 2 -1.</_><_>0 12 14 1 2.</_></rects></_>
<_><rects><_>4 10 6 3 -1.</_><_>4 11 6 1 3.</_></rects></_>
<_><rects><_>0 7 7 6 -1.</_><_>0 9 7 2 3.</_></rects></_>
<_><rects><_>1 4 6 5 -1.</_><_>3 4 2 5 3.</_></rects></_>
<_><rects><_>8 6 6 3 -1.</_><_>10 6 2 3 3.</_></rects></_>
<_><rects><_>4 7 14 2 -1.</_><_>4 8 14 1 2.</_></rects></_>
<_><rects><_>10 1 6 12 -1.</_><_>12 5 2 4 9.</_></rects></_>
<_><rects><_>15 2 2 4 -1.</_><_>15 4 2 2 2.</_></rects></_>
<_><rects><_>14 5 3 6 -1.</_><_>15 5 1 6 3.</_></rects></_>
<_><rects><_>15 5 2 4 -1.</_><_>16 5 1 4 2.</_></rects></_>
<_><rects><_>2 7 16 2 -1.</_><_>2 8 16 1 2.</_></rects></_>
<_><rects><_>9 3 6 2 -1.</_><_>9 4 6 1 2.</_></rects></_>
<_><rects><_>0 9 4 3 -1.</_><_>2 9 2 3 2.</_></rects></_>
</features>
</cascade>
</opencv_storage>
